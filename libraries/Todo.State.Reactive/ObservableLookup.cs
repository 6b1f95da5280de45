namespace Todo.State.Reactive;

/// <summary>
/// Makes a large collection observable key by key, without copying it. It keeps an observable only for the keys that
/// something is reading, present or absent, so its cost follows the readers and not the collection.
/// </summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
public sealed class ObservableLookup<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Observable<TValue>> _observed;
    private readonly ReactiveGraph _graph;
    private readonly string _name;
    private readonly Func<TKey, TValue> _lookUp;
    private readonly IEqualityComparer<TValue>? _comparer;

    internal ObservableLookup(
        ReactiveGraph graph,
        string name,
        Func<TKey, TValue> lookUp,
        IEqualityComparer<TValue>? comparer,
        IEqualityComparer<TKey>? keyComparer = null) =>
        (_graph, _name, _lookUp, _comparer, _observed) = (graph, name, lookUp, comparer, new(keyComparer));

    /// <summary>How many keys something is reading, and so how many <see cref="RefreshAll"/> looks up.</summary>
    public int ObservedKeyCount => _observed.Count;

    /// <summary>The value for a key. Reading it subscribes to that key alone.</summary>
    public TValue this[TKey key]
    {
        get
        {
            using var batch = _graph.EnterToRead(_name);
            return Running.Reader is null ? _lookUp(key) : (_observed.GetValueOrDefault(key) ?? Observe(key)).Value;
        }
    }

    /// <summary>Says that the collection may now have another value for a key.</summary>
    public void Refresh(TKey key)
    {
        using var batch = _graph.EnterToChange(_name);
        if (_observed.TryGetValue(key, out var entry))
            entry.Value = _lookUp(key);
    }

    /// <summary>Says that the collection may now have another value for any key.</summary>
    public void RefreshAll()
    {
        using var batch = _graph.EnterToChange(_name);
        foreach (var (key, entry) in _observed)
            entry.Value = _lookUp(key);
    }

    private Observable<TValue> Observe(TKey key) => _observed[key] = new(_graph, _name, _lookUp(key), _comparer)
    {
        Key = key,
        NeedsRelease = true,
        Released = () => _observed.Remove(key),
    };
}
