namespace Todo.State.Reactive;

/// <summary>A computed value with an argument: one is kept for each key while something observes it.</summary>
internal sealed class ComputedMap<TKey, TValue>(ReactiveGraph graph, string name, Func<TKey, TValue> compute)
    where TKey : notnull
{
    private readonly Dictionary<TKey, Computed<TValue>> _observed = [];

    public TValue this[TKey key]
    {
        get
        {
            using var batch = graph.Enter();
            return (_observed.GetValueOrDefault(key) ?? Observe(key)).Value;
        }
    }

    private Computed<TValue> Observe(TKey key) => _observed[key] = new(graph, name, () => compute(key)) { Key = key, Released = () => _observed.Remove(key) };
}
