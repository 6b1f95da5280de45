using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Todo.State.Reactive;
using Todo.State.Reactive.Blazor;
using Todo.Tests.Tutorial;

namespace Todo.Tests.Libraries;

/// <summary>The base of tests that are written in Razor, so that their markup stands in them.</summary>
public abstract class CartTest : ComponentBase, IAsyncLifetime
{
    protected static TimeSpan Patience => TimeSpan.FromSeconds(30);

    protected BunitContext Bunit { get; } = Cart.Bunit();

    protected ReactiveGraph Graph => Bunit.Services.GetRequiredService<ReactiveGraph>();

    public Task InitializeAsync() => Task.CompletedTask;

    /// <summary>An error in a render ends a real circuit, but bunit only notes it.</summary>
    public async Task DisposeAsync()
    {
        var failure = Bunit.Renderer.UnhandledException;
        await Bunit.DisposeAsync();
        Assert.Null(failure.IsCompletedSuccessfully ? await failure : null);
    }

    /// <summary>The observers that an action renders, in order.</summary>
    protected async Task<string> RendersAsync(object action) => string.Join(' ', await Bunit.Services.RendersOfAsync(
        () => Bunit.Renderer.Dispatcher.InvokeAsync(() => Bunit.Dispatch(action))));
}
