using System.Collections.Immutable;
using Bunit;
using Fluxor;
using Microsoft.Extensions.DependencyInjection;
using Todo.State.Reactive.Blazor;

namespace Todo.Tests.Tutorial;

// An ordinary Fluxor app with no todo in it, for the tutorial and for the tests of the Blazor library.

public sealed record CartItem(string Name, int Quantity = 1);

[FeatureState]
public sealed record CartState(ImmutableSortedDictionary<int, CartItem> Items)
{
    public CartState()
        : this(ImmutableSortedDictionary<int, CartItem>.Empty.Add(1, new("Tea")).Add(2, new("Jam")).Add(3, new("Oats")))
    {
    }
}

[FeatureState]
public sealed record ClickState
{
    public int Clicks { get; init; }
}

public sealed record AddOne(int Id);

public sealed record PutItem(int Id, string Name);

public sealed record RemoveItem(int Id);

public static class Cart
{
    [ReducerMethod]
    public static CartState OnAddOne(CartState state, AddOne add)
    {
        var item = state.Items[add.Id];
        return new(state.Items.SetItem(add.Id, item with { Quantity = item.Quantity + 1 }));
    }

    [ReducerMethod(typeof(AddOne))]
    public static ClickState CountClick(ClickState state) => new() { Clicks = state.Clicks + 1 };

    [ReducerMethod]
    public static CartState OnPut(CartState state, PutItem put) => new(state.Items.SetItem(put.Id, new(put.Name)));

    [ReducerMethod]
    public static CartState OnRemove(CartState state, RemoveItem remove) => new(state.Items.Remove(remove.Id));

    public static IServiceCollection AddCart(this IServiceCollection services) =>
        services.AddFluxor(fluxor => fluxor.ScanTypes(typeof(CartState), typeof(ClickState), typeof(Cart)));

    public static BunitContext Bunit()
    {
        var bunit = new BunitContext();
        bunit.Services.AddCart().AddObservers();
        bunit.Services.GetRequiredService<IStore>().InitializeAsync().GetAwaiter().GetResult();
        return bunit;
    }

    public static void Dispatch(this BunitContext bunit, object action) =>
        bunit.Services.GetRequiredService<IDispatcher>().Dispatch(action);
}
