using System.Runtime.CompilerServices;

namespace Todo.State.Reactive;

/// <summary>Tells listeners what happens. A graph has one only while it has listeners, and else pays nothing.</summary>
internal sealed class Tracer(ReactiveGraph graph)
{
    private readonly ConditionalWeakTable<ReactiveNode, ReactiveEvent> _lastChanges = [];
    private Subscription[] _subscriptions = [];

    public IDisposable Add(Action<ReactiveEvent> listener)
    {
        var subscription = new Subscription(this, listener);
        _subscriptions = [.. _subscriptions, subscription];
        return subscription;
    }

    /// <summary>Must be asked before the node runs, since running forgets which versions it saw.</summary>
    public ReactiveEvent[] CausesOf(ReactiveNode node) =>
    [
        .. node.ChangedSources()
            .Select(source => _lastChanges.TryGetValue(source, out var change) ? change : null)
            .OfType<ReactiveEvent>(),
    ];

    public void Changed(ReactiveNode node, object? before, object? after, ReactiveEvent[] causes)
    {
        var change = new ReactiveEvent(node, IItemOrNone.Unwrap(before), IItemOrNone.Unwrap(after), causes);
        _lastChanges.AddOrUpdate(node, change);
        Tell(change);
    }

    public void Reacting(Reaction reaction) => Tell(new(reaction, null, null, CausesOf(reaction)));

    private void Tell(ReactiveEvent happened)
    {
        using var outside = Running.StepOutside();
        foreach (var subscription in _subscriptions)
        {
            try
            {
                subscription.Listener(happened);
            }
            catch (Exception error)
            {
                graph.Fail(error);
            }
        }
    }

    private void Remove(Subscription subscription)
    {
        using var batch = graph.Enter();
        _subscriptions = [.. _subscriptions.Where(other => other != subscription)];
        if (_subscriptions.Length == 0 && graph.Tracer == this)
            graph.Tracer = null;
    }

    private sealed class Subscription(Tracer tracer, Action<ReactiveEvent> listener) : IDisposable
    {
        public Action<ReactiveEvent> Listener => listener;

        public void Dispose() => tracer.Remove(this);
    }
}
