using Fluxor;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Makes Fluxor's states observable. Each state that a selector reads has a signal, which is raised on the renderer's
/// context once the whole action has been reduced. So an action that changes several states is one change, and
/// selectors never run beside a render, whichever thread dispatched.
/// </summary>
internal sealed class FluxorBridge : Middleware, IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<IStateChangedNotifier, Followed> _states = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Observable<Signal>> _changed = [];
    private readonly RenderQueue _queue;
    private volatile bool _reducing;

    public FluxorBridge(RenderQueue queue, IStore? store = null)
    {
        (_queue, Store) = (queue, store);
        store?.AddMiddleware(this);
    }

    /// <summary>An action is about to be reduced. Raised on the thread that dispatched it.</summary>
    public event Action<object>? Reducing;

    /// <summary>The action has been reduced, and its renders have been asked for.</summary>
    public event Action<object>? Reduced;

    /// <summary>Null in an app without Fluxor.</summary>
    public IStore? Store { get; }

    public override void BeforeDispatch(object action)
    {
        _reducing = true;
        Reducing?.Invoke(action);
    }

    public override void AfterDispatch(object action)
    {
        _reducing = false;
        RaiseSignals();
        Reduced?.Invoke(action);
    }

    public void Dispose()
    {
        lock (_lock)
        {
            foreach (var (state, followed) in _states)
                state.StateChanged -= followed.Handler;
            _states.Clear();
        }
    }

    public Observable<Signal> SignalOf<TState>(IState<TState> state)
    {
        lock (_lock)
        {
            if (_states.TryGetValue(state, out var known))
                return known.Signal;

            var signal = _queue.Graph.Observable(default(Signal), TypeNames.Of(typeof(TState)));
            var followed = _states[state] = new(signal, (_, _) => OnStateChanged(signal));
            state.StateChanged += followed.Handler;
            return signal;
        }
    }

    private void OnStateChanged(Observable<Signal> signal)
    {
        lock (_lock)
            _changed.Add(signal);

        // A state also changes outside an action: when it is restored, or when a throttled feature reports late.
        if (!_reducing)
            RaiseSignals();
    }

    private void RaiseSignals()
    {
        Observable<Signal>[] changed;
        lock (_lock)
        {
            if (_changed.Count == 0)
                return;
            changed = [.. _changed];
            _changed.Clear();
        }

        var graph = _queue.Graph;
        _ = _queue.InvokeAsync(() => graph.Batch(() => Array.ForEach(changed, signal => signal.Raise(graph))));
    }

    private sealed record Followed(Observable<Signal> Signal, EventHandler Handler);
}
