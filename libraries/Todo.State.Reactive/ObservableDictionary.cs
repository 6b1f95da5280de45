using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Todo.State.Reactive;

/// <summary>
/// A dictionary that is tracked by key. Reading a key, present or absent, subscribes to that key alone, and
/// <see cref="ContainsKey"/>, <see cref="Count"/> and <see cref="Keys"/> do not subscribe to values. Enumerating
/// subscribes to every change. Changing the dictionary subscribes to nothing.
/// </summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
public sealed class ObservableDictionary<TKey, TValue>
    : ReactiveNode, IDictionary<TKey, TValue>, IReadOnlyDictionary<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TValue> _items;
    private readonly IEqualityComparer<TValue> _comparer;
    private readonly ObservableLookup<TKey, ItemOrNone<TValue>> _entries;
    private readonly ObservableLookup<TKey, bool> _hasKey;
    private readonly Observable<int> _count;

    internal ObservableDictionary(
        ReactiveGraph graph, string name, Dictionary<TKey, TValue> items, IEqualityComparer<TValue>? comparer)
        : base(graph, name)
    {
        _items = items;
        _comparer = comparer ?? EqualityComparer<TValue>.Default;
        _entries = new(graph, name, ItemAt, new ItemOrNoneComparer<TValue>(_comparer), items.Comparer);
        _hasKey = new(graph, $"{name} has", items.ContainsKey, null, items.Comparer);
        _count = graph.Observable(items.Count, $"count of {name}");
    }

    /// <summary>How many keys there are.</summary>
    public int Count => _count.Value;

    /// <summary>A copy of the keys. Reading it subscribes to the adding and removing of keys.</summary>
    public ICollection<TKey> Keys
    {
        get
        {
            // Each change to the keys also sets the count to another value, even if its batch later sets it back.
            using var batch = Graph.Enter();
            _ = Count;
            return _items.Keys.ToArray();
        }
    }

    /// <summary>A copy of the values. Reading it subscribes to every change.</summary>
    public ICollection<TValue> Values => Array.ConvertAll(ReadAll(), pair => pair.Value);

    IEnumerable<TKey> IReadOnlyDictionary<TKey, TValue>.Keys => Keys;

    IEnumerable<TValue> IReadOnlyDictionary<TKey, TValue>.Values => Values;

    bool ICollection<KeyValuePair<TKey, TValue>>.IsReadOnly => false;

    private protected override object? BoxedValue => _items.ToArray();

    /// <summary>
    /// The value for a key. Setting an equal value does nothing. Reading an absent key throws, and still subscribes to
    /// that key.
    /// </summary>
    public TValue this[TKey key]
    {
        get => TryGetValue(key, out var value)
            ? value
            : throw new KeyNotFoundException($"'{Name}' has no key '{key}'.");

        set
        {
            using var batch = Graph.EnterToChange(Name);
            if (!_items.TryGetValue(key, out var previous))
            {
                Add(key, value);
            }
            else if (!_comparer.Equals(previous, value))
            {
                _items[key] = value;
                Publish(key);
                Graph.Tracer?.Changed(this, KeyValuePair.Create(key, previous), KeyValuePair.Create(key, value), []);
            }
        }
    }

    /// <summary>Gets the value for a key, and says whether there is one.</summary>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        (var exists, value) = _entries[key];
        return exists;
    }

    /// <summary>Whether there is a key. It subscribes to the adding and removing of that key alone.</summary>
    public bool ContainsKey(TKey key) => _hasKey[key];

    /// <summary>Adds a key, and throws if it is already there.</summary>
    public void Add(TKey key, TValue value)
    {
        using var batch = Graph.EnterToChange(Name);
        _items.Add(key, value);
        Publish(key);
        Graph.Tracer?.Changed(this, null, KeyValuePair.Create(key, value), []);
    }

    /// <summary>Removes a key, and says whether it was there.</summary>
    public bool Remove(TKey key)
    {
        using var batch = Graph.EnterToChange(Name);
        if (!_items.Remove(key, out var removed))
            return false;
        Publish(key);
        Graph.Tracer?.Changed(this, KeyValuePair.Create(key, removed), null, []);
        return true;
    }

    /// <summary>Removes all keys.</summary>
    public void Clear()
    {
        using var batch = Graph.EnterToChange(Name);
        if (_items.Count == 0)
            return;
        var removed = _items.ToArray();
        _items.Clear();
        foreach (var pair in removed)
            Publish(pair.Key);
        Graph.Tracer?.Changed(this, removed, null, []);
    }

    /// <summary>Enumerates a copy of the pairs, so the dictionary may be changed meanwhile.</summary>
    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator() => ReadAll().AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection<KeyValuePair<TKey, TValue>>.Add(KeyValuePair<TKey, TValue> item) => Add(item.Key, item.Value);

    bool ICollection<KeyValuePair<TKey, TValue>>.Contains(KeyValuePair<TKey, TValue> item) =>
        TryGetValue(item.Key, out var value) && _comparer.Equals(value, item.Value);

    bool ICollection<KeyValuePair<TKey, TValue>>.Remove(KeyValuePair<TKey, TValue> item)
    {
        using var batch = Graph.EnterToChange(Name);
        return _items.TryGetValue(item.Key, out var value) && _comparer.Equals(value, item.Value) && Remove(item.Key);
    }

    void ICollection<KeyValuePair<TKey, TValue>>.CopyTo(KeyValuePair<TKey, TValue>[] array, int arrayIndex) =>
        ReadAll().CopyTo(array, arrayIndex);

    private ItemOrNone<TValue> ItemAt(TKey key) =>
        _items.TryGetValue(key, out var value) ? new(true, value) : default;

    private KeyValuePair<TKey, TValue>[] ReadAll()
    {
        using var batch = Graph.EnterToRead(Name);
        ReportRead();
        return [.. _items];
    }

    private void Publish(TKey key)
    {
        ReportChanged();
        _count.Value = _items.Count;
        _entries.Refresh(key);
        _hasKey.Refresh(key);
    }
}
