namespace Todo.State.Reactive;

/// <summary>
/// What <see cref="ReactiveGraph.Listen"/> reports: a value has changed or, if <see cref="Node"/> is a
/// <see cref="Reaction"/>, a reaction is about to run.
/// </summary>
/// <remarks>
/// Each change to a list or a dictionary is reported with the collection as its node. <see cref="Before"/> is then the
/// item or pair that went (after a <c>Clear</c>, an array of all), and <see cref="After"/> the one that came. Its count
/// and its observed indexes or keys are nodes too, with events of their own.
/// </remarks>
public sealed class ReactiveEvent
{
    internal ReactiveEvent(ReactiveNode node, object? before, object? after, IReadOnlyList<ReactiveEvent> causes) =>
        (Node, Before, After, Causes) = (node, before, after, causes);

    /// <summary>The value that has changed, or the reaction that runs.</summary>
    public ReactiveNode Node { get; }

    /// <summary>The value before the change. Null for a reaction.</summary>
    public object? Before { get; }

    /// <summary>The value after the change. Null for a reaction, and for a computed value that threw.</summary>
    public object? After { get; }

    /// <summary>
    /// The last change of each source that is known to have changed since the node read it. Each has its own causes,
    /// back to the observables that were set. Empty for an observable, and for a first run.
    /// </summary>
    public IReadOnlyList<ReactiveEvent> Causes { get; }
}
