// How a change travels.
//
// An observable holds a value. A computed value and a reaction run code, and depend on exactly what that code read
// the last time. Every value has a version, which rises only when the value differs from the one before, and every
// dependency is an edge that remembers the version that it saw.
//
// 1. Push. Setting an observable marks all that depends on it, however indirectly, as "maybe stale", and queues the
//    reactions among them. No user code runs.
// 2. Pull. When the outermost batch ends, each queued reaction asks its sources, in the order it read them, to bring
//    themselves up to date. A computed value does the same in turn, and runs only if a version has moved. So nothing
//    sees a half-updated diamond, and an equal result stops the wave.
// 3. Release. A computed value or map entry that nothing observes by then lets go of its own sources.
//
// Invariant: the observers of a "maybe stale" node are all "maybe stale", so the push can stop at one.
//
// Edges. A run walks along the edges of the run before. A read of the same source only notes its version, a read of
// another source points the edge at that one, and the edges left over become spare. So an update allocates nothing
// unless a run reads more than any before it.
//
// Threads. Every use of a graph is a batch, and a batch holds the graph's lock. The lock is therefore held while a
// computed value or reaction runs, and its reads need not take it again.

namespace Todo.State.Reactive;

public sealed partial class ReactiveGraph
{
    private const int MostRounds = 100;

    private readonly Lock _lock = new();
    private readonly Queue<Reaction> _queued = new();
    private readonly Stack<ReactiveNode> _unobserved = new();
    private List<Exception>? _errors;
    private int _depth;

    internal Tracer? Tracer { get; set; }

    /// <summary>Numbers the runs, so that a node can tell that the same run has read it before.</summary>
    internal long Runs { get; set; }

    /// <summary>Where the push has yet to go on.</summary>
    internal Stack<Edge> EdgesToMark { get; } = new();

    private bool IsUnsettled => _queued.Count > 0 || _unobserved.Count > 0 || _errors is not null;

    /// <summary>Starts a batch, which ends when the result is disposed.</summary>
    internal Scope Enter()
    {
        _lock.Enter();
        _depth++;
        return new(this);
    }

    internal Scope EnterToRead(string name) =>
        Running.Reader is { } reader && reader.Graph != this ? throw MixedGraphs(reader, name) : Enter();

    internal Scope EnterToChange(string name) =>
        Running.Computed is { } computed ? throw SetInComputed(computed, name) : Enter();

    internal void Queue(Reaction reaction) => _queued.Enqueue(reaction);

    internal void MayRelease(ReactiveNode node) => _unobserved.Push(node);

    /// <summary>Keeps an error for the end of the batch, so that the change is carried through.</summary>
    internal void Fail(Exception error) => (_errors ??= []).Add(error);

    private static InvalidOperationException MixedGraphs(ReactiveNode reader, string name) => new(
        $"'{reader.Name}' read '{name}', which belongs to another graph, so it would never be told of a change. "
        + "Make both with the same graph, or read the value inside Untracked.");

    private static InvalidOperationException SetInComputed(ReactiveNode computed, string name) => new(
        $"The computed value '{computed.Name}' tried to set '{name}'. Set it from a reaction or an event handler.");

    private void Exit()
    {
        try
        {
            if (_depth == 1 && IsUnsettled)
                Settle();
        }
        finally
        {
            _depth--;
            _lock.Exit();
        }
    }

    private void Settle()
    {
        // The batch may have been made by a reaction of another graph.
        using var outside = Running.StepOutside();

        // Each kind of work can make more: a reaction, a Settled handler or an error handler may set a value.
        var (rounds, reports) = (0, 0);
        while (IsUnsettled)
        {
            while (_queued.Count > 0)
                RunRound(giveUp: ++rounds > MostRounds);
            while (_unobserved.TryPop(out var node))
                node.ReleaseIfUnobserved();
            if (_errors is not { } errors)
                return;
            _errors = null;
            if (ReactionFailed is null || ++reports > MostRounds)
                throw new AggregateException(errors);
            errors.ForEach(ReactionFailed);
        }
    }

    private void RunRound(bool giveUp)
    {
        for (var left = _queued.Count; left > 0; left--)
        {
            try
            {
                _queued.Dequeue().Update(giveUp);
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        try
        {
            if (_queued.Count == 0)
                Settled?.Invoke();
        }
        catch (Exception error)
        {
            Fail(error);
        }
    }

    internal readonly ref struct Scope(ReactiveGraph graph)
    {
        public void Dispose() => graph.Exit();
    }
}
