namespace Todo.State.Reactive;

/// <summary>
/// Makes a large collection observable key by key, without copying it. It keeps an observable only for the keys that
/// something is reading, present or absent, so its cost follows the readers and not the collection.
/// </summary>
internal sealed class ObservableMap<TKey, TValue>(ReactiveGraph graph, string name, Func<TKey, TValue> lookUp)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Observable<TValue>> _observed = [];

    public int ObservedKeys => _observed.Count;

    public TValue this[TKey key]
    {
        get
        {
            using var batch = graph.Enter();
            return graph.Running is null ? lookUp(key) : (_observed.GetValueOrDefault(key) ?? Observe(key)).Value;
        }
    }

    /// <summary>Says that the collection may now have another value for a key.</summary>
    public void Refresh(TKey key)
    {
        using var batch = graph.Enter();
        if (_observed.TryGetValue(key, out var entry))
            entry.Value = lookUp(key);
    }

    public void RefreshAll()
    {
        using var batch = graph.Enter();
        foreach (var (key, entry) in _observed)
            entry.Value = lookUp(key);
    }

    private Observable<TValue> Observe(TKey key) => _observed[key] = new(graph, name, lookUp(key)) { Key = key, Released = () => _observed.Remove(key) };
}
