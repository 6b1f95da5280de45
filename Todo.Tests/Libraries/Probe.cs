using Fluxor;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Todo.State.Reactive;
using Todo.State.Reactive.Blazor;
using Todo.Tests.Tutorial;

namespace Todo.Tests.Libraries;

/// <summary>An observer whose markup a test writes, with the protected members at hand.</summary>
public class Probe : ObserverComponent
{
    [Parameter]
    public int Id { get; set; }

    [Parameter]
    public RenderFragment<Probe>? ChildContent { get; set; }

    [Parameter]
    public bool Frozen { get; set; }

    [CascadingParameter]
    public string? Theme { get; set; }

    public List<string> Calls { get; } = [];

    /// <summary>A computed value that outlives renders, and depends on a parameter.</summary>
    public Computed<string> KeptName => field ??= Graph.Computed(() => Pick(cart => cart.Items[Id].Name));

    [Inject]
    private IState<CartState> Cart { get; set; } = null!;

    [Inject]
    private IState<ClickState> Clicks { get; set; } = null!;

    public T Pick<T>(Func<CartState, T> selector, IEqualityComparer<T>? comparer = null) =>
        Select(Cart, selector, comparer);

    public int ClickCount() => Select(Clicks, state => state.Clicks);

    public T Derived<T>(Func<T> compute) => Computed(compute);

    /// <summary>A handler after which Blazor renders this component, and not the test that wrote the markup.</summary>
    public EventCallback<MouseEventArgs> Handler(Action handle) => new(this, handle);

    protected override void OnInitialized() => Calls.Add("initialized");

    protected override void OnParametersSet() => Calls.Add("parameters");

    protected override void OnAfterRender(bool firstRender) => Calls.Add(firstRender ? "first render" : "render");

    protected override bool ShouldRender() => !Frozen;

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, ChildContent, this);
}

/// <summary>Blazor calls only <c>DisposeAsync</c> on such a component.</summary>
public sealed class AsyncProbe : Probe, IAsyncDisposable
{
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}

/// <summary>A component that is no observer, and renders what it is given.</summary>
public sealed class PlainCard : ComponentBase
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, ChildContent);
}
