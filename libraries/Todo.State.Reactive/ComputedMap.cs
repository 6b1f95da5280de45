namespace Todo.State.Reactive;

/// <summary>A computed value with an argument: one is kept for each key while something observes it.</summary>
/// <typeparam name="TKey">The type of the argument.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
public sealed class ComputedMap<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Computed<TValue>> _observed = [];
    private readonly ReactiveGraph _graph;
    private readonly string _name;
    private readonly Func<TKey, TValue> _compute;
    private readonly IEqualityComparer<TValue>? _comparer;

    internal ComputedMap(
        ReactiveGraph graph, string name, Func<TKey, TValue> compute, IEqualityComparer<TValue>? comparer) =>
        (_graph, _name, _compute, _comparer) = (graph, name, compute, comparer);

    /// <summary>The up-to-date value for a key.</summary>
    public TValue this[TKey key]
    {
        get
        {
            using var batch = _graph.EnterToRead(_name);
            return (_observed.GetValueOrDefault(key) ?? Observe(key)).Value;
        }
    }

    private Computed<TValue> Observe(TKey key)
    {
        var entry = _observed[key] =
            new(_graph, _name, () => _compute(key), _comparer) { Key = key, Released = () => _observed.Remove(key) };
        _graph.MayRelease(entry);
        return entry;
    }
}
