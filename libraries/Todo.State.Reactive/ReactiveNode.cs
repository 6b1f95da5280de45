using System.Runtime.CompilerServices;

namespace Todo.State.Reactive;

/// <summary>What values, collections and reactions share: their edges in a <see cref="ReactiveGraph"/>.</summary>
public abstract class ReactiveNode
{
    // As a source.
    private Edge? _firstObserver;
    private Edge? _lastObserver;
    private long _version;
    private long _lastReadInRun;

    // As an observer.
    private Edge? _firstSource;
    private Edge? _lastRead;
    private long _run;

    private protected ReactiveNode(ReactiveGraph graph, string name) => (Graph, Name) = (graph, name);

    /// <summary>What errors and tools call it.</summary>
    public string Name { get; }

    /// <summary>For an entry of a map or a collection, its key or index.</summary>
    public object? Key { get; internal init; }

    /// <summary>What it read when it last ran.</summary>
    public IReadOnlyList<ReactiveNode> Sources
    {
        get
        {
            using var batch = Graph.Enter();
            return [.. SourceEdges().Select(edge => edge.Source!).Distinct()];
        }
    }

    /// <summary>How many computed values and reactions depend on it directly.</summary>
    public int ObserverCount
    {
        get
        {
            using var batch = Graph.Enter();
            HashSet<ReactiveNode> observers = [];
            for (var edge = _firstObserver; edge is not null; edge = edge.NextObserver)
                observers.Add(edge.Observer);
            return observers.Count;
        }
    }

    /// <summary>The value as last known, without running or subscribing to anything.</summary>
    public object? LastValue
    {
        get
        {
            using var batch = Graph.Enter();
            return IItemOrNone.Unwrap(BoxedValue);
        }
    }

    internal ReactiveGraph Graph { get; }

    /// <summary>For an entry of a map, takes it out again.</summary>
    internal Action? Released { get; init; }

    /// <summary>Whether there is something to let go of once nothing observes the node.</summary>
    internal bool NeedsRelease { private get; init; }

    private protected virtual object? BoxedValue => null;

    private protected bool MaybeStale { get; set; }

    /// <summary>True while a computed value brings itself up to date, when reading it is a cycle.</summary>
    private protected bool Refreshing { get; set; }

    internal void ReleaseIfUnobserved()
    {
        if (_firstObserver is not null)
            return;
        Release();
        Released?.Invoke();
    }

    internal IEnumerable<ReactiveNode> ChangedSources() =>
        SourceEdges().Where(edge => edge.Source!._version != edge.Seen).Select(edge => edge.Source!).Distinct();

    /// <summary>Brings a value that may be stale up to date. It never throws.</summary>
    private protected virtual void Refresh()
    {
    }

    /// <summary>Lets go of all dependencies.</summary>
    private protected virtual void Release()
    {
        _lastRead = null;
        DropUnreadSources();
    }

    /// <summary>Makes the running computed value or reaction, if there is one, depend on this node.</summary>
    private protected void ReportRead()
    {
        if (Running.Reader is not { } reader)
            return;
        ReportReadBy(reader);

        // A listener may have set one of this node's sources while the node was being computed.
        if (MaybeStale)
            MarkObservers();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void ReportReadBy(ReactiveNode reader)
    {
        if (_lastReadInRun == reader._run)
            return;
        _lastReadInRun = reader._run;
        var edge = reader.NextUnread;
        if (edge?.Source != this)
            edge = reader.PointNextEdgeAt(this);
        edge.Seen = _version;
        reader._lastRead = edge;
    }

    private protected void RaiseVersion() => _version++;

    /// <summary>Says that a value has been set.</summary>
    private protected void ReportChanged()
    {
        RaiseVersion();
        MarkObservers();
    }

    /// <summary>Stops at the first that has changed: those read after it may no longer be read at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected bool AnySourceChanged()
    {
        for (var edge = _firstSource; edge?.Source is { } source; edge = edge.NextSource)
        {
            if (source.Refreshing)
                return true;
            if (source.MaybeStale)
                source.Refresh();
            if (source._version != edge.Seen)
                return true;
        }

        return false;
    }

    /// <summary>From now on, what is read replaces this node's sources. Gives the reader that it interrupts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected ReactiveNode? StartTracking()
    {
        var outer = Running.Reader;
        (Running.Reader, _lastRead, _run) = (this, null, ++Graph.Runs);
        return outer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void StopTracking(ReactiveNode? outer)
    {
        Running.Reader = outer;
        if (NextUnread?.Source is not null)
            DropUnreadSources();
    }

    private Edge? NextUnread => _lastRead is null ? _firstSource : _lastRead.NextSource;

    /// <summary>A loop with a stack of its own, so that no chain is too long for the thread's.</summary>
    private void MarkObservers()
    {
        var edge = _firstObserver;
        while (edge is not null || Graph.EdgesToMark.TryPop(out edge))
        {
            (var observer, edge) = (edge.Observer, edge.NextObserver);
            if (observer.MaybeStale)
                continue;
            observer.MaybeStale = true;
            if (observer is Reaction reaction)
            {
                Graph.Queue(reaction);
                continue;
            }

            if (edge is not null)
                Graph.EdgesToMark.Push(edge);
            edge = observer._firstObserver;
        }
    }

    private Edge PointNextEdgeAt(ReactiveNode source)
    {
        var edge = NextUnread;
        if (edge is not null)
            edge.Source?.RemoveObserver(edge);
        else if (_lastRead is null)
            edge = _firstSource = new(this);
        else
            edge = _lastRead.NextSource = new(this);
        source.AddObserver(edge);
        return edge;
    }

    private void DropUnreadSources()
    {
        for (var edge = NextUnread; edge?.Source is { } source; edge = edge.NextSource)
            source.RemoveObserver(edge);
    }

    private void AddObserver(Edge edge)
    {
        (edge.Source, edge.PreviousObserver) = (this, _lastObserver);
        if (_lastObserver is null)
            _firstObserver = edge;
        else
            _lastObserver.NextObserver = edge;
        _lastObserver = edge;
    }

    private void RemoveObserver(Edge edge)
    {
        var (previous, next) = (edge.PreviousObserver, edge.NextObserver);
        if (previous is null)
            _firstObserver = next;
        else
            previous.NextObserver = next;
        if (next is null)
            _lastObserver = previous;
        else
            next.PreviousObserver = previous;
        (edge.Source, edge.PreviousObserver, edge.NextObserver) = (null, null, null);
        if (_firstObserver is null && NeedsRelease)
            Graph.MayRelease(this);
    }

    private IEnumerable<Edge> SourceEdges()
    {
        for (var edge = _firstSource; edge?.Source is not null; edge = edge.NextSource)
            yield return edge;
    }
}
