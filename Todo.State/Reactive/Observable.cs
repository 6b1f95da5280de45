namespace Todo.State.Reactive;

/// <summary>A value that can be set. Whatever reads it is told when it changes.</summary>
public sealed class Observable<T> : ReactiveNode
{
    private T _value;

    internal Observable(ReactiveGraph graph, string name, T value)
        : base(graph, name) => _value = value;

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
            using var batch = Graph.Enter();
            if (Graph.Running is not (null or Reaction))
                throw new InvalidOperationException($"The computed value '{Graph.Running.Name}' tried to set '{Name}'. Set it from a reaction or an event handler.");
            if (EqualityComparer<T>.Default.Equals(_value, value))
                return;
            ReportChanged(_value);
            _value = value;
            PushToObservers();
        }
    }

    internal override object? Peek => _value;
}
