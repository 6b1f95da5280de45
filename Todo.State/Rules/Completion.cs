using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>Ticking and reopening, with what that does to parents, subtasks and repeats.</summary>
internal static class Completion
{
    public static void SetCompleted(this Draft draft, IReadOnlyList<TodoItem> todos, bool completed)
    {
        // A parent's tick deals with its subtasks. Ticking those again would complete them in a repeat's next round.
        // Of several records of one repeat, each is the last one once those after it have been reopened.
        var changing = todos.Where(todo => todo.Completed != completed).ToList();
        var inOrder = completed ? draft.Outermost(changing) : [.. changing.OrderByDescending(todo => todo.Round)];
        foreach (var todo in inOrder)
            draft.SetCompleted(draft.Require(todo.Id), completed);
    }

    public static void SetCompleted(this Draft draft, TodoItem todo, bool completed)
    {
        if (todo.Completed == completed)
            return;

        if (completed)
            Tick(draft, todo);
        else if (draft.SeriesJustAfter(todo) is { } series)
            BringRoundBack(draft, series, todo);
        else
            Reopen(draft, todo);
    }

    /// <summary>Reopens the parents of an open todo, since no open todo may stand under a completed one.</summary>
    public static void ReopenAncestors(this Draft draft, TodoItem todo)
    {
        foreach (var above in todo.Completed || todo.ParentId is null ? [] : draft.Ancestors(todo).ToList())
            draft.Put(Marked(draft, above, false));
    }

    private static void Tick(Draft draft, TodoItem todo)
    {
        if (NextDue(draft, todo) is not { } next)
        {
            foreach (var subtask in draft.Descendants(todo))
                draft.Put(Marked(draft, subtask, true));
            draft.Put(Marked(draft, todo, true));
            return;
        }

        foreach (var subtask in draft.Descendants(todo))
            draft.Put(Marked(draft, subtask, false) with { Due = DueInNextRound(draft, subtask, todo.Due!, next) });
        draft.Put(todo with { Due = next, Round = todo.Round + 1 });
        draft.Put(draft.AsRecord(Marked(draft, todo, true)));
    }

    private static void Reopen(Draft draft, TodoItem todo)
    {
        var reopened = Marked(draft, todo, false);
        draft.Put(reopened);
        draft.ReopenAncestors(reopened);
    }

    private static void BringRoundBack(Draft draft, TodoItem series, TodoItem record)
    {
        foreach (var subtask in draft.Descendants(series).Where(subtask => subtask.Repeat is null))
            draft.Put(subtask with { Due = MovedAlong(subtask.Due, series.Due!, record.Due!) });
        draft.Put(series with { Due = record.Due, Round = record.Round });

        // What has been written only into the record must not be lost.
        if (record.Content == series.Content && !draft.Subtasks(record.Id).Any())
            draft.Remove(record);
        else
            draft.Delete([record]);
    }

    private static Due? NextDue(Draft draft, TodoItem todo) => todo is { Repeat: { } repeat, Due: { } due }
        ? Recurrence.Next(repeat, due, todo.Round, draft.TodayIn(due.Zone ?? draft.Zone))
        : null;

    /// <summary>
    /// A subtask's date moves as far as its parent's. A subtask with a repeat of its own stays on its own dates, and
    /// only leaves out those of the round that is over.
    /// </summary>
    private static Due? DueInNextRound(Draft draft, TodoItem subtask, Due parentWas, Due parentNext)
    {
        if (subtask is not { Repeat: { } repeat, Due: { } due })
            return MovedAlong(subtask.Due, parentWas, parentNext);

        var roundEnd = repeat.From == RepeatFrom.Due && parentWas.Date > draft.Today ? parentWas.Date : draft.Today;
        return due.Date > roundEnd ? due : Recurrence.Next(repeat, due, subtask.Round, roundEnd) ?? due;
    }

    private static Due? MovedAlong(Due? due, Due parentFrom, Due parentTo)
    {
        if (due is null)
            return null;
        var date = RuleDates.Moved(due.Date, parentTo.Date.DayNumber - parentFrom.Date.DayNumber);
        return date != due.Date && Zones.Cover(date.Year) ? due.MovedTo(date) : due;
    }

    private static TodoItem Marked(Draft draft, TodoItem todo, bool completed) =>
        todo.Completed == completed
            ? todo
            : todo with { Completed = completed, CompletedAt = completed ? draft.GivenAt : null };
}
