using System.Runtime.CompilerServices;
using Fluxor;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// A component that is subscribed to exactly what its markup read the last time, like one wrapped in MobX's
/// <c>observer</c>. In all else it is a <see cref="ComponentBase"/>. It needs <c>services.AddObservers()</c>.
/// </summary>
public abstract class ObserverComponent : ObserverComponentBase, IDisposable
{
    private RenderTracker? _tracker;
    private Observable<Signal>? _parameters;

    /// <summary>The graph that this tab's observers share, for observables and computed values of your own.</summary>
    protected ReactiveGraph Graph => Queue.Graph;

    /// <summary>What the render console and a render budget call the component. Null leaves it out of both.</summary>
    private protected virtual string? CountedAs => TypeNames.Of(GetType());

    private RenderTracker Tracker => _tracker ??= new(Queue, CountedAs, StateHasChanged, InvokeAsync);

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    private RenderQueue Queue => field ??= ObserverSetup.Require<RenderQueue>(Services);

    /// <inheritdoc/>
    public override Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        var first = parameters.GetEnumerator();
        Tracker.BeginParameters(key: first.MoveNext() ? first.Current.Value : null);
        try
        {
            _parameters?.Raise(Graph);
            return base.SetParametersAsync(ParameterView.Empty);
        }
        finally
        {
            Tracker.EndParameters();
        }
    }

    /// <summary>Ends the component's subscriptions. An override must call this.</summary>
    public virtual void Dispose()
    {
        _tracker?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The Razor compiler writes this method from the markup.</summary>
    protected new virtual void BuildRenderTree(RenderTreeBuilder builder)
    {
    }

    /// <summary>
    /// Whether to render for new parameters, an event or <c>StateHasChanged</c>. It is not asked when a value that
    /// the markup read has changed.
    /// </summary>
    protected new virtual bool ShouldRender() => true;

    /// <summary>Called each time the markup has run, also in prerendering. It waits for no browser.</summary>
    protected virtual void OnRenderTreeBuilt()
    {
    }

    /// <summary>A derived value, written in place. The component renders only when the result changes.</summary>
    /// <param name="compute">May read observables, <see cref="Select"/> and the component's parameters.</param>
    /// <param name="name">What the render console calls the value: by default the property that it stands in.</param>
    protected T Computed<T>(Func<T> compute, [CallerMemberName] string name = "") =>
        Derive(compute, name is nameof(BuildRenderTree) ? "a computed value" : name, comparer: null);

    /// <summary>A part of a Fluxor state. The component renders only when that part changes.</summary>
    /// <param name="state">An injected <see cref="IState{TState}"/>.</param>
    /// <param name="selector">Picks the part. It may use the component's parameters, and other selections.</param>
    /// <param name="comparer">
    /// Says which results count as no change. By default that is <c>Equals</c>, and for an array, a list or a
    /// sequence, equal items in the same order.
    /// </param>
    /// <param name="name">What the render console calls the value: by default the selector's code.</param>
    protected T Select<TState, T>(
        IState<TState> state,
        Func<TState, T> selector,
        IEqualityComparer<T>? comparer = null,
        [CallerArgumentExpression(nameof(selector))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(selector);
        var changed = ObserverSetup.Require<FluxorBridge>(Services).SignalOf(state);
        return Derive(SelectFromState, name, comparer ?? SameItems<T>.IfSequence);

        // The state is Fluxor's own, never a copy. A FluxorComponent renders before the signal is raised, and the
        // observers that it adds to the page must find their items.
        T SelectFromState()
        {
            _ = changed.Value;
            return selector(state.Value);
        }
    }

    private protected sealed override bool WantsToRender() => Tracker.IsStale || ShouldRender();

    private protected sealed override void RenderTracked(RenderTreeBuilder builder)
    {
        Tracker.Render(builder, BuildRenderTree);
        OnRenderTreeBuilt();
    }

    /// <summary>The value depends on the parameters too, since a cached computed value may be what reads it.</summary>
    private T Derive<T>(Func<T> compute, string name, IEqualityComparer<T>? comparer)
    {
        var parameters = _parameters ??= Graph.Observable(default(Signal), Signal.ParametersName);

        // Child content is written by this component, but read by the observer that renders it.
        var reader = Queue.Rendering ?? Tracker;
        return Tracker.Read(Graph.Computed(ComputeAndNoteFailure, name, comparer));

        T ComputeAndNoteFailure()
        {
            _ = parameters.Value;
            try
            {
                return compute();
            }
            catch
            {
                reader.HasFailed = true;
                throw;
            }
        }
    }
}
