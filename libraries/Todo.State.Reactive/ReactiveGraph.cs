// How a change travels.
//
// An observable holds a value. A computed value and a reaction run code, and depend on exactly what that code read
// the last time. Every value has a version, which rises only when the value differs from the one before, and every
// dependency remembers the version that it saw.
//
// 1. Push. Setting an observable marks all that depends on it, however indirectly, as "maybe stale", and queues the
//    reactions among them. No user code runs.
// 2. Pull. When the outermost batch ends, each queued reaction asks its dependencies, in the order it read them, to
//    bring themselves up to date. A computed value does the same in turn, and runs only if a version has moved. So
//    nothing sees a half-updated diamond, and an equal result stops the wave.
// 3. Release. A computed value or map entry that nothing observes by then lets go of its own dependencies.
//
// Invariant: the observers of a "maybe stale" node are all "maybe stale", so the push can stop at one.

namespace Todo.State.Reactive;

/// <summary>A set of observables, computed values and reactions. Each tab has its own. Any thread may use it, one at a time.</summary>
public sealed class ReactiveGraph
{
    private const int MostRounds = 100;

    private readonly Lock _lock = new();
    private readonly Queue<Reaction> _queued = new();
    private readonly Stack<ReactiveNode> _unobserved = new();
    private int _depth;

    /// <summary>A reaction threw, and the others went on. With no handler, the batch throws once they have all run.</summary>
    public event Action<Exception>? ReactionFailed;

    /// <summary>All reactions have been told of a change. A binding can now act on them together.</summary>
    public event Action? Settled;

    internal Tracer? Tracer { get; set; }

    /// <summary>The computed value or reaction whose code is running, and so depends on whatever is read.</summary>
    internal ReactiveNode? Running { get; set; }

    /// <summary>A source of numbers that are used once, to mark nodes as seen without a set.</summary>
    internal long Marks { get; set; }

#pragma warning disable RS0027 // The shorter overloads are released, so they cannot take another optional parameter.
    /// <summary>Makes a value that can be set.</summary>
    public Observable<T> Observable<T>(T value, string name = "observable") => new(this, name, value, null);

    /// <summary>Makes a value that is derived from others. It is cached while something observes it.</summary>
    public Computed<T> Computed<T>(Func<T> compute, string name = "computed") => new(this, name, compute, null);

    /// <summary>Makes a value that can be set, with a comparer that says which values count as no change.</summary>
    public Observable<T> Observable<T>(T value, string name, IEqualityComparer<T>? comparer) =>
        new(this, name, value, comparer);

    /// <summary>Makes a derived value, with a comparer that says which results count as no change.</summary>
    public Computed<T> Computed<T>(Func<T> compute, string name, IEqualityComparer<T>? comparer) =>
        new(this, name, compute, comparer);
#pragma warning restore RS0027

    /// <summary>Makes a list that is tracked by item.</summary>
    /// <param name="items">The first items, which are copied.</param>
    /// <param name="name">What errors and tools call the list.</param>
    /// <param name="comparer">Says which items are equal, for a search and for what counts as no change.</param>
    public ObservableList<T> List<T>(
        IEnumerable<T>? items = null, string name = "list", IEqualityComparer<T>? comparer = null) =>
        new(this, name, items ?? [], comparer);

    /// <summary>Makes a dictionary that is tracked by key.</summary>
    /// <param name="items">The first keys and values, which are copied.</param>
    /// <param name="name">What errors and tools call the dictionary.</param>
    /// <param name="comparer">Says which values count as no change.</param>
    /// <param name="keyComparer">Says which keys are the same.</param>
    public ObservableDictionary<TKey, TValue> Dictionary<TKey, TValue>(
        IEnumerable<KeyValuePair<TKey, TValue>>? items = null,
        string name = "dictionary",
        IEqualityComparer<TValue>? comparer = null,
        IEqualityComparer<TKey>? keyComparer = null)
        where TKey : notnull => new(this, name, new(items ?? [], keyComparer), comparer);

    /// <summary>Makes a derived value that takes a key. Each key is cached while something observes it.</summary>
    public ComputedMap<TKey, TValue> ComputedMap<TKey, TValue>(
        Func<TKey, TValue> compute, string name = "computed", IEqualityComparer<TValue>? comparer = null)
        where TKey : notnull => new(this, name, compute, comparer);

    /// <summary>Makes data that is kept elsewhere observable key by key. Refresh a key when its data changes.</summary>
    public ObservableLookup<TKey, TValue> ObservableLookup<TKey, TValue>(
        Func<TKey, TValue> lookUp, string name = "lookup", IEqualityComparer<TValue>? comparer = null)
        where TKey : notnull => new(this, name, lookUp, comparer);

    /// <summary>Makes a reaction that its owner runs, such as a component that renders when its framework says.</summary>
    /// <param name="invalidated">
    /// Called when something that the last <see cref="Reactive.Reaction.Track"/> read has changed, and then not again
    /// until the next <c>Track</c>, which may come at once or later.
    /// </param>
    /// <param name="name">What errors and tools call the reaction.</param>
    public Reaction Reaction(Action<Reaction> invalidated, string name = "reaction") => new(this, name, invalidated);

    /// <summary>Tells a tool of each change and each run of a reaction, until the result is disposed.</summary>
    public IDisposable Listen(Action<ReactiveEvent> listener)
    {
        using var batch = Enter();
        return (Tracer ??= new(this)).Add(listener);
    }

    /// <summary>Runs an action now, and again whenever something that it read has changed, until it is disposed.</summary>
    public Reaction Autorun(Action action, string name = "autorun")
    {
        var autorun = new Reaction(this, name, reaction => reaction.Track(action));
        try
        {
            autorun.Track(action);
            return autorun;
        }
        catch
        {
            autorun.Dispose();
            throw;
        }
    }

    /// <summary>Makes several changes as one: each reaction runs at most once, after the last.</summary>
    public void Batch(Action action)
    {
        using var batch = Enter();
        action();
    }

    /// <summary>Reads without subscribing.</summary>
    public T Untracked<T>(Func<T> read)
    {
        T result = default!;
        Untracked(() => { result = read(); });
        return result;
    }

    /// <summary>Runs code without subscribing to what it reads.</summary>
    public void Untracked(Action action)
    {
        using var batch = Enter();
        (var reader, Running) = (Running, null);
        try
        {
            action();
        }
        finally
        {
            Running = reader;
        }
    }

    internal Scope Enter()
    {
        _lock.Enter();
        _depth++;
        return new(this);
    }

    internal Scope EnterToChange(string name)
    {
        var batch = Enter();
        if (Running is not { } computed || computed is Reaction)
            return batch;
        batch.Dispose();
        throw new InvalidOperationException(
            $"The computed value '{computed.Name}' tried to set '{name}'. Set it from a reaction or an event handler.");
    }

    internal void Queue(Reaction reaction) => _queued.Enqueue(reaction);

    internal void MayRelease(ReactiveNode node) => _unobserved.Push(node);

    private void Exit()
    {
        try
        {
            if (_depth == 1 && (_queued.Count > 0 || _unobserved.Count > 0))
                Settle();
        }
        finally
        {
            _depth--;
            _lock.Exit();
        }
    }

    private void Settle()
    {
        List<Exception>? errors = null;
        for (var round = 1; _queued.Count > 0; round++)
        {
            for (var left = _queued.Count; left > 0; left--)
            {
                try
                {
                    _queued.Dequeue().Update(giveUp: round > MostRounds);
                }
                catch (Exception error)
                {
                    (errors ??= []).Add(error);
                }
            }

            if (_queued.Count == 0)
                Settled?.Invoke();
        }

        while (_unobserved.TryPop(out var node))
            node.ReleaseIfUnobserved();
        errors?.ForEach(ReactionFailed ?? throw new AggregateException(errors));
    }

    internal readonly ref struct Scope(ReactiveGraph graph)
    {
        public void Dispose() => graph.Exit();
    }
}
