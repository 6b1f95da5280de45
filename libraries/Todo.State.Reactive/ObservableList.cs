using System.Collections;

namespace Todo.State.Reactive;

/// <summary>
/// A list that is tracked by item. Reading an index subscribes to that index alone, and reading <see cref="Count"/> to
/// the count alone. Enumerating or searching subscribes to every change. Changing the list subscribes to nothing.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
public sealed class ObservableList<T> : ReactiveNode, IList<T>, IReadOnlyList<T>
{
    private readonly List<T> _items;
    private readonly IEqualityComparer<T> _comparer;
    private readonly ObservableLookup<int, ItemOrNone<T>> _entries;
    private readonly Observable<int> _count;

    internal ObservableList(ReactiveGraph graph, string name, IEnumerable<T> items, IEqualityComparer<T>? comparer)
        : base(graph, name)
    {
        _items = [.. items];
        _comparer = comparer ?? EqualityComparer<T>.Default;
        _entries = new(graph, name, ItemAt, new ItemOrNoneComparer<T>(_comparer));
        _count = graph.Observable(_items.Count, $"count of {name}");
    }

    /// <summary>How many items there are.</summary>
    public int Count => _count.Value;

    bool ICollection<T>.IsReadOnly => false;

    private protected override object? BoxedValue => _items.ToArray();

    /// <summary>
    /// The item at an index. Setting an equal item does nothing. Reading past the end throws, and still subscribes to
    /// that index.
    /// </summary>
    public T this[int index]
    {
        get
        {
            using var batch = Graph.Enter();
            _ = _entries[index];
            return _items[index];
        }

        set
        {
            using var batch = Graph.EnterToChange(Name);
            var previous = _items[index];
            if (_comparer.Equals(previous, value))
                return;
            _items[index] = value;
            Publish(index, index + 1);
            Graph.Tracer?.Changed(this, previous, value, []);
        }
    }

    /// <summary>Adds an item at the end.</summary>
    public void Add(T item)
    {
        using var batch = Graph.Enter();
        Insert(_items.Count, item);
    }

    /// <summary>Adds an item at an index, and moves the later ones up.</summary>
    public void Insert(int index, T item)
    {
        using var batch = Graph.EnterToChange(Name);
        _items.Insert(index, item);
        Publish(index, _items.Count);
        Graph.Tracer?.Changed(this, null, item, []);
    }

    /// <summary>Removes the first equal item, and says whether there was one.</summary>
    public bool Remove(T item)
    {
        using var batch = Graph.EnterToChange(Name);
        var index = Find(item);
        if (index >= 0)
            RemoveAt(index);
        return index >= 0;
    }

    /// <summary>Removes the item at an index, and moves the later ones down.</summary>
    public void RemoveAt(int index)
    {
        using var batch = Graph.EnterToChange(Name);
        var removed = _items[index];
        _items.RemoveAt(index);
        Publish(index, _items.Count + 1);
        Graph.Tracer?.Changed(this, removed, null, []);
    }

    /// <summary>Removes all items.</summary>
    public void Clear()
    {
        using var batch = Graph.EnterToChange(Name);
        if (_items.Count == 0)
            return;
        var removed = _items.ToArray();
        _items.Clear();
        Publish(0, removed.Length);
        Graph.Tracer?.Changed(this, removed, null, []);
    }

    /// <summary>The index of the first equal item, or -1.</summary>
    public int IndexOf(T item)
    {
        using var batch = Graph.EnterToRead(Name);
        ReportRead();
        return Find(item);
    }

    /// <summary>Whether there is an equal item.</summary>
    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>Copies all items into an array.</summary>
    public void CopyTo(T[] array, int arrayIndex)
    {
        using var batch = Graph.EnterToRead(Name);
        ReportRead();
        _items.CopyTo(array, arrayIndex);
    }

    /// <summary>Enumerates a copy of the items, so the list may be changed meanwhile.</summary>
    public IEnumerator<T> GetEnumerator()
    {
        using var batch = Graph.EnterToRead(Name);
        ReportRead();
        return _items.ToList().GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int Find(T item) => _items.FindIndex(other => _comparer.Equals(other, item));

    private ItemOrNone<T> ItemAt(int index) =>
        index >= 0 && index < _items.Count ? new(true, _items[index]) : default;

    /// <summary>Costs the fewer of the indexes that may have changed and the indexes that are observed.</summary>
    private void Publish(int start, int end)
    {
        ReportChanged();
        _count.Value = _items.Count;
        if (end - start > _entries.ObservedKeyCount)
        {
            _entries.RefreshAll();
            return;
        }

        for (var index = start; index < end; index++)
            _entries.Refresh(index);
    }
}
