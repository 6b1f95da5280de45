using System.Collections.Immutable;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.State.Store;

/// <summary>One command's changes, or those of undoing it.</summary>
internal sealed class Step(ChangeSet changes)
{
    public ChangeSet Changes => changes;
}

internal sealed record Undo(Step Step) : Revert(Step.Changes);

internal sealed record Redo(Step Step) : Revert(Step.Changes);

/// <summary>A tab's own changes that can be undone, and its undos that can be redone. The newest are last.</summary>
internal sealed record History(ImmutableList<Step> Done, ImmutableList<Step> Undone)
{
    public const int MostSteps = 100;

    /// <summary>A step keeps the old todos in memory, so bulk steps push out older ones sooner.</summary>
    private const int MostTodos = 400_000;

    public static History Empty { get; } = new([], []);

    public History After(Command command, Outcome outcome)
    {
        // A step that the database could not take now may be tried again. One that clashes would block all before it.
        if (outcome.Refusal?.Kind is RefusalKind.Busy or RefusalKind.Unavailable)
            return this;

        var step = outcome.Changes.IsEmpty ? null : new Step(outcome.Changes);
        return command switch
        {
            Undo undo => new(Done.Remove(undo.Step), Push(Undone, step)),
            Redo redo => new(Push(Done, step), Undone.Remove(redo.Step)),
            _ => step is null ? this : new(Push(Done, step), []),
        };
    }

    private static ImmutableList<Step> Push(ImmutableList<Step> steps, Step? step)
    {
        if (step is null)
            return steps;
        steps = steps.Add(step);
        while (steps.Count > MostSteps || (step.Changes.Todos.Count > 1000 && steps.Count > 1 && steps.Sum(each => each.Changes.Todos.Count) > MostTodos))
            steps = steps.RemoveAt(0);
        return steps;
    }
}
