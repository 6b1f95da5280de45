namespace Todo.State.Reactive;

/// <summary>What observables, computed values and reactions share: their edges in a <see cref="ReactiveGraph"/>.</summary>
public abstract class ReactiveNode
{
    private List<Edge>? _sources;
    private List<Edge>? _spare;
    private HashSet<ReactiveNode>? _observers;
    private long _mark;
    private long _run;

    private protected ReactiveNode(ReactiveGraph graph, string name) => (Graph, Name) = (graph, name);

    /// <summary>What errors and the render console call it.</summary>
    public string Name { get; }

    /// <summary>What it read when it last ran.</summary>
    public IReadOnlyList<ReactiveNode> Sources => [.. _sources?.Select(edge => edge.Source).Distinct() ?? []];

    /// <summary>How many computed values and reactions depend on it directly.</summary>
    public int ObserverCount => _observers?.Count ?? 0;

    /// <summary>For an entry of a map, its key.</summary>
    public object? Key { get; internal init; }

    /// <summary>For an entry of a map, takes it out again.</summary>
    internal Action? Released { get; init; }

    /// <summary>The value as last known, without running or subscribing to anything.</summary>
    public object? LastValue => IItemOrNone.Unwrap(BoxedValue);

    private protected virtual object? BoxedValue => null;

    private protected ReactiveGraph Graph { get; }

    private protected bool MaybeStale { get; set; }

    private long Version { get; set; }

    internal void ReleaseIfUnobserved()
    {
        if (ObserverCount > 0)
            return;
        Release();
        Released?.Invoke();
    }

    /// <summary>Brings the value up to date.</summary>
    private protected virtual void Refresh()
    {
    }

    private protected virtual void OnMaybeStale() => PushToObservers();

    /// <summary>Lets go of all dependencies.</summary>
    private protected virtual void Release()
    {
        Unlink(_sources, keep: -1);
        _sources?.Clear();
    }

    private protected void ReportRead()
    {
        if (Graph.Running is not { } reader)
        {
            if (_sources is not null && ObserverCount == 0)
                Graph.MayRelease(this);
        }
        else if (_mark != reader._run)
        {
            _mark = reader._run;
            reader._sources!.Add(new(this, Version));
            (_observers ??= []).Add(reader);
        }
    }

    private protected void ReportChanged() => Version++;

    private protected void PushToObservers()
    {
        if (_observers is null)
            return;
        foreach (var observer in _observers)
        {
            if (observer.MaybeStale)
                continue;
            observer.MaybeStale = true;
            observer.OnMaybeStale();
        }
    }

    /// <summary>Stops at the first that has changed: those read after it may no longer be read at all.</summary>
    private protected bool AnySourceChanged()
    {
        for (var i = 0; i < _sources?.Count; i++)
        {
            var (source, seen) = _sources[i];
            source.Refresh();
            if (source.Version != seen)
                return true;
        }

        return false;
    }

    internal List<ReactiveNode> ChangedSources() =>
        [.. (_sources ?? []).Where(edge => edge.Source.Version != edge.Seen).Select(edge => edge.Source).Distinct()];

    /// <summary>Until the scope is disposed, what is read replaces this node's dependencies.</summary>
    private protected Tracking StartTracking()
    {
        var tracking = new Tracking(this, Graph.Running);
        (_sources, _spare) = (_spare ?? [], _sources);
        _run = ++Graph.Marks;
        Graph.Running = this;
        return tracking;
    }

    private void StopTracking(ReactiveNode? outer)
    {
        Graph.Running = outer;
        var stillRead = ++Graph.Marks;
        foreach (var edge in _sources!)
            edge.Source._mark = stillRead;
        Unlink(_spare, keep: stillRead);
        _spare?.Clear();
    }

    private void Unlink(List<Edge>? edges, long keep)
    {
        for (var i = 0; i < edges?.Count; i++)
        {
            var source = edges[i].Source;
            if (source._mark != keep && source._observers!.Remove(this) && source.ObserverCount == 0)
                Graph.MayRelease(source);
        }
    }

    private readonly record struct Edge(ReactiveNode Source, long Seen);

    private protected readonly ref struct Tracking(ReactiveNode node, ReactiveNode? outer)
    {
        public void Dispose() => node.StopTracking(outer);
    }
}
