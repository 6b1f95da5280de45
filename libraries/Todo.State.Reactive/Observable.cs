namespace Todo.State.Reactive;

/// <summary>A value that can be set. Whatever reads it is told when it changes.</summary>
public sealed class Observable<T> : ReactiveNode
{
    private readonly IEqualityComparer<T> _comparer;
    private T _value;

    internal Observable(ReactiveGraph graph, string name, T value, IEqualityComparer<T>? comparer)
        : base(graph, name) => (_value, _comparer) = (value, comparer ?? EqualityComparer<T>.Default);

    /// <summary>Reading subscribes the running reaction or computed value. Setting an equal value does nothing.</summary>
    public T Value
    {
        get
        {
            using var batch = Graph.Enter();
            ReportRead();
            return _value;
        }

        set
        {
            using var batch = Graph.EnterToChange(Name);
            if (_comparer.Equals(_value, value))
                return;
            (var previous, _value) = (_value, value);
            ReportChanged();
            PushToObservers();
            Graph.Tracer?.Changed(this, previous, value, []);
        }
    }

    private protected override object? BoxedValue => _value;
}
