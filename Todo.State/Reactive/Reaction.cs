namespace Todo.State.Reactive;

/// <summary>Code that is run again when something that it read has changed. Disposing it ends that, and frees all that only it observed.</summary>
public sealed class Reaction : ReactiveNode, IDisposable
{
    private readonly Action<Reaction> _invalidated;
    private bool _disposed;
    private bool _tracking;

    /// <param name="graph">The graph that it reads from.</param>
    /// <param name="name">Its name.</param>
    /// <param name="invalidated">Told once of a change. It calls <see cref="Track"/>, at once or (for a component) when it renders.</param>
    internal Reaction(ReactiveGraph graph, string name, Action<Reaction> invalidated)
        : base(graph, name) => _invalidated = invalidated;

    /// <summary>The dependencies whose change it was last told of, while <see cref="ReactiveGraph.Explains"/>.</summary>
    internal IReadOnlyList<ReactiveNode> Causes { get; private set; } = [];

    /// <inheritdoc/>
    public void Dispose()
    {
        using var batch = Graph.Enter();
        _disposed = true;
        if (!_tracking)
            Release();
    }

    /// <summary>Runs code, and depends from now on on exactly what it read.</summary>
    internal void Track(Action action)
    {
        using var batch = Graph.Enter();
        Graph.OnReacting(this);
        (MaybeStale, _tracking, Causes) = (false, true, []);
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

        Causes = Graph.Explains ? ChangedSources() : [];
        _invalidated(this);
    }

    private protected override void OnMaybeStale() => Graph.Queue(this);
}
