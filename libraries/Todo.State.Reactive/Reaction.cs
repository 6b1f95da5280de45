namespace Todo.State.Reactive;

/// <summary>
/// Code that is run again when something that it read has changed. Disposing it ends that, and frees all that only it
/// observed.
/// </summary>
public sealed class Reaction : ReactiveNode, IDisposable
{
    // An autorun has its action, and a reaction that its owner runs has the owner's callback.
    private readonly Action? _action;
    private readonly Action<Reaction>? _invalidated;
    private bool _awaitsTrack;
    private bool _disposed;

    internal Reaction(ReactiveGraph graph, string name, Action action)
        : base(graph, name) => _action = action;

    internal Reaction(ReactiveGraph graph, string name, Action<Reaction> invalidated)
        : base(graph, name) => _invalidated = invalidated;

    /// <summary>Stops the reaction for good. It may be called more than once, and from the reaction itself.</summary>
    public void Dispose()
    {
        using var batch = Graph.Enter();
        _disposed = true;
        Release();
    }

    /// <summary>Runs code, and depends from now on on exactly what it read.</summary>
    public void Track(Action action)
    {
        using var batch = Graph.Enter();
        Run(action);
    }

    internal void Update(bool giveUp)
    {
        if (_disposed || _awaitsTrack || !MaybeStale)
            return;
        if (giveUp)
            throw Stop();
        MaybeStale = false;
        if (!AnySourceChanged() || _disposed)
            return;
        if (_action is not null)
        {
            Run(_action);
            return;
        }

        (MaybeStale, _awaitsTrack) = (true, true);
        _invalidated!(this);
    }

    private void Run(Action action)
    {
        Graph.Tracer?.Reacting(this);
        (MaybeStale, _awaitsTrack) = (false, false);
        var outer = StartTracking();
        try
        {
            action();
        }
        finally
        {
            StopTracking(outer);
            if (_disposed)
                Release();
        }
    }

    private InvalidOperationException Stop()
    {
        Dispose();
        return new(
            $"The reaction '{Name}' is in a cycle: it keeps changing what it reads. It has been stopped. "
            + "Derive that value with a computed value.");
    }
}
