namespace Todo.State.Reactive;

/// <summary>Code that is run again when something that it read has changed. Disposing it ends that, and frees all that only it observed.</summary>
public sealed class Reaction : ReactiveNode, IDisposable
{
    private readonly Action<Reaction> _invalidated;
    private bool _disposed;
    private bool _tracking;

    internal Reaction(ReactiveGraph graph, string name, Action<Reaction> invalidated)
        : base(graph, name) => _invalidated = invalidated;

    /// <inheritdoc/>
    public void Dispose()
    {
        using var batch = Graph.Enter();
        _disposed = true;
        if (!_tracking)
            Release();
    }

    /// <summary>Runs code, and depends from now on on exactly what it read.</summary>
    public void Track(Action action)
    {
        using var batch = Graph.Enter();
        Graph.Tracer?.Reacting(this);
        (MaybeStale, _tracking) = (false, true);
        try
        {
            using (StartTracking())
                action();
        }
        finally
        {
            _tracking = false;
            if (_disposed)
                Release();
        }
    }

    internal void Update(bool giveUp)
    {
        if (_disposed || !MaybeStale)
            return;
        if (giveUp)
        {
            Dispose();
            throw new InvalidOperationException($"The reaction '{Name}' is in a cycle: it keeps changing what it reads. It has been stopped. Derive that value with a computed value.");
        }

        if (!AnySourceChanged())
        {
            MaybeStale = false;
            return;
        }

        _invalidated(this);
    }

    private protected override void OnMaybeStale() => Graph.Queue(this);
}
