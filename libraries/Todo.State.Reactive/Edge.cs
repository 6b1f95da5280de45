namespace Todo.State.Reactive;

/// <summary>One dependency. It is a link in two lists: its observer's sources, and its source's observers.</summary>
internal sealed class Edge(ReactiveNode observer)
{
    public ReactiveNode Observer { get; } = observer;

    /// <summary>Null in a spare edge. Spare edges stay at the end of their observer's list, for a later run.</summary>
    public ReactiveNode? Source { get; set; }

    /// <summary>The source's version when the observer read it.</summary>
    public long Seen { get; set; }

    public Edge? NextSource { get; set; }

    public Edge? PreviousObserver { get; set; }

    public Edge? NextObserver { get; set; }
}
