namespace Todo.State.Reactive;

/// <summary>
/// A set of observables, computed values and reactions. Any thread may use it, and threads take turns: each read,
/// change or batch, with the reactions that it causes, runs whole on its caller's thread before the next begins.
/// </summary>
public sealed partial class ReactiveGraph
{
    /// <summary>
    /// A reaction, a listener or a <see cref="Settled"/> handler threw, and the others went on. With no handler, the
    /// batch throws an <see cref="AggregateException"/> once they have all run.
    /// </summary>
    public event Action<Exception>? ReactionFailed;

    /// <summary>All reactions have been told of a change. A binding can now act on them together.</summary>
    public event Action? Settled;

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

    /// <summary>Makes a reaction that its owner runs, as a component does when its framework renders it.</summary>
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

    /// <summary>Runs an action now, and again whenever something that it read has changed, until disposed.</summary>
    public Reaction Autorun(Action action, string name = "autorun")
    {
        var autorun = new Reaction(this, name, action);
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

    /// <summary>
    /// Completes once a condition holds, and fails with what the condition throws. Code that awaits the task is never
    /// run inside the batch that completed or cancelled it.
    /// </summary>
    /// <param name="condition">Checked now, and again whenever something that it read has changed.</param>
    /// <param name="cancellationToken">Cancels the task, and stops observing.</param>
    public Task WhenAsync(Func<bool> condition, CancellationToken cancellationToken = default) =>
        Wait.Start(this, condition, cancellationToken);

    /// <summary>Makes several changes as one: each reaction runs at most once, after the last.</summary>
    public void Batch(Action action)
    {
        using var batch = Enter();
        action();
    }

    /// <summary>Reads without subscribing. The values may belong to any graph.</summary>
    public T Untracked<T>(Func<T> read)
    {
        using var batch = Enter();
        using var untracked = Running.Untrack();
        return read();
    }

    /// <summary>Runs code without subscribing to what it reads. The values may belong to any graph.</summary>
    public void Untracked(Action action)
    {
        using var batch = Enter();
        using var untracked = Running.Untrack();
        action();
    }
}
