using System.Security.Cryptography;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>Ticking and reopening, with what that does to parents, subtasks and repeats.</summary>
internal static class Completion
{
    public static void SetCompleted(this Draft draft, IReadOnlyList<TodoItem> todos, bool completed)
    {
        // A parent's tick deals with its subtasks. Ticking those again would complete them in a repeat's next round.
        var changing = todos.Where(todo => todo.Completed != completed).ToList();
        foreach (var todo in completed ? draft.Outermost(changing) : changing)
            draft.SetCompleted(draft.Require(todo.Id), completed);
    }

    public static void SetCompleted(this Draft draft, TodoItem todo, bool completed)
    {
        if (todo.Completed == completed)
            return;

        if (!completed)
        {
            var reopened = Marked(draft, todo, false);
            draft.Put(reopened);
            draft.ReopenAncestors(reopened);
            return;
        }

        var next = todo is { Repeat: { } repeat, Due: { } due }
            ? Recurrence.Next(repeat, due, todo.Round, draft.TodayIn(due.Zone ?? draft.Zone))
            : null;
        foreach (var subtask in draft.Descendants(todo))
            draft.Put(Marked(draft, subtask, next is null));
        if (next is null)
        {
            draft.Put(Marked(draft, todo, true));
            return;
        }

        draft.Put(todo with { Due = next, Round = todo.Round + 1 });
        draft.Put(RecordOfRound(draft, todo));
    }

    /// <summary>Reopens the parents of an open todo, since no open todo may stand under a completed one.</summary>
    public static void ReopenAncestors(this Draft draft, TodoItem todo)
    {
        foreach (var above in todo.Completed || todo.ParentId is null ? [] : draft.Ancestors(todo).ToList())
            draft.Put(Marked(draft, above, false));
    }

    /// <summary>
    /// Whether a tick that waited ahead of this change has already completed the round in which the sender saw the
    /// todo. The round is the todo's own, or that of a repeating parent.
    /// </summary>
    public static bool RoundEndedWhileWaiting(this Draft draft, TodoItem todo) =>
        draft.OwnUnshownVersions.Any()
        && draft.Ancestors(todo).Prepend(todo).Where(each => each.Round > 0).Any(repeating =>
            draft.OwnUnshownVersions.Any(version => draft.Find(IdOfRecord(repeating, version)) is not null));

    private static Guid IdOfRecord(TodoItem todo, long version) =>
        new(SHA256.HashData([.. todo.Id.ToByteArray(), .. BitConverter.GetBytes(version)]).AsSpan(0, 16));

    private static TodoItem Marked(Draft draft, TodoItem todo, bool completed) =>
        todo.Completed == completed
            ? todo
            : todo with { Completed = completed, CompletedAt = completed ? draft.GivenAt : null };

    /// <summary>
    /// The completed todo that records a finished round. The record is never a subtask, or a repeating parent would
    /// reopen it. Its id is derived from the todo and the commit, which keeps the rules pure.
    /// </summary>
    private static TodoItem RecordOfRound(Draft draft, TodoItem todo) => Marked(draft, todo, true) with
    {
        Id = IdOfRecord(todo, draft.Version),
        ParentId = null,
        Order = draft.NextOrder(todo.ListId, null),
        Repeat = null,
        Uid = null,
    };
}
