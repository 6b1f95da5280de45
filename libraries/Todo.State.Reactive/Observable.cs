namespace Todo.State.Reactive;

/// <summary>A value that can be set. Whatever reads it is told when it changes.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class Observable<T> : ReactiveNode
{
    private readonly IEqualityComparer<T>? _comparer;
    private T _value;

    internal Observable(ReactiveGraph graph, string name, T value, IEqualityComparer<T>? comparer)
        : base(graph, name) => (_value, _comparer) = (value, comparer);

    /// <summary>
    /// Reading subscribes the running reaction or computed value. Setting an equal value does nothing.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// It is set inside a computed value, or read inside a computed value or reaction of another graph.
    /// </exception>
    public T Value
    {
        get
        {
            if (Running.Reader is not { } reader || reader.Graph != Graph)
                return ReadUnderLock();
            ReportReadBy(reader);
            return _value;
        }

        set
        {
            using var batch = Graph.EnterToChange(Name);
            if (_comparer?.Equals(_value, value) ?? EqualityComparer<T>.Default.Equals(_value, value))
                return;
            (var previous, _value) = (_value, value);
            ReportChanged();
            Graph.Tracer?.Changed(this, previous, value, []);
        }
    }

    private protected override object? BoxedValue => _value;

    private T ReadUnderLock()
    {
        using var batch = Graph.EnterToRead(Name);
        return _value;
    }
}
