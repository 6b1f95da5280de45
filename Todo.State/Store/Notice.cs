using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.State.Store;

/// <summary>A message for the user. Each is a new one, even with the same words, so that it is shown afresh.</summary>
internal sealed class Notice(string text, Revert? offer = null, bool isError = false)
{
    public string Text => text;

    /// <summary>The undo or redo that goes with it.</summary>
    public Revert? Offer => offer;

    public bool IsError => isError;

    /// <summary>What to say about a command, given the state with its answer in. Null where the page shows the result by itself.</summary>
    public static Notice? About(Command command, Outcome outcome, TodoState state)
    {
        if (outcome.Refusal is { } refusal)
            return new(command is Revert ? refusal.Message : $"Not saved. {refusal.Message}", isError: true);
        if (outcome.Changes.IsEmpty)
            return null;
        if (command is Undo)
            return new("Undone", new Redo(state.History.Undone.Newest!.Id));
        var text = command is Redo ? "Redone" : Replaced(command, outcome.Changes) ?? AboutLists(outcome.Changes) ?? AboutTodos(outcome.Changes, state);
        return text is null ? null : new(text, new Undo(state.History.Done.Newest!.Id));
    }

    public override string ToString() => Wording.Quote(Text);

    private static string? Replaced(Command command, ChangeSet changes) => (command, changes.Todos) switch
    {
        (EditTodos { SeenText: { } seen, Title.IsSet: true }, [{ Before: { } was }]) when !SameText(seen, was.Title) =>
            $"Your title replaced {Wording.Quote(was.Title, 200)}, which was saved while you typed",
        (EditTodos { SeenText: { } seen, Notes.IsSet: true }, [{ Before.Notes: { } was }]) when !SameText(seen, was) =>
            $"Your notes replaced {Wording.Quote(was, 200)}, which was saved while you typed",
        _ => null,
    };

    /// <summary>A page gives back line ends in its own way.</summary>
    private static bool SameText(string seen, string stored) => seen.ReplaceLineEndings() == stored.ReplaceLineEndings();

    private static string? AboutLists(ChangeSet changes) => changes.Lists switch
    {
        [{ Before.DeletedAt: null, After: { DeletedAt: not null } list }] => $"Deleted the list {Wording.Quote(list.Name)}",
        [{ Before.DeletedAt: not null, After: { DeletedAt: null } list }] => $"Restored the list {Wording.Quote(list.Name)}",
        [{ After: null }, ..] => "Emptied the trash",
        _ => null,
    };

    private static string? AboutTodos(ChangeSet changes, TodoState state)
    {
        var query = RowQuery.For(state.ShownView, state.Calendar);
        var (first, count) = (default(Change<TodoItem>), 0);
        var (repeated, repeats) = (default(TodoItem), 0);
        for (var i = 0; i < changes.Todos.Count; i++)
        {
            var (before, after) = changes.Todos[i];
            if (after?.Round > before?.Round)
                (repeated, repeats) = (after, repeats + 1);
            var outOfSight = after is null || (!query.Shows(after) && (before is null || query.Shows(before) || !after.IsLive));
            if (outOfSight && after is not { DeletedWithParent: true } && count++ == 0)
                first = changes.Todos[i];
        }

        if (repeats > 0)
            return repeats == 1 ? $"Completed {Wording.Quote(repeated!.Title)}. Next: {state.Calendar.Describe(repeated.Due!)}" : $"Completed a round of {repeats} repeating todos";
        if (count == 0)
            return null;
        var what = count == 1 ? Wording.Quote(first.Latest.Title) : Wording.Count(count, "todo");
        var list = state.Workspace.FindList(first.Latest.ListId)?.List.Name;
        return first switch
        {
            { After: null } => "Emptied the trash",
            { Before: null } => $"Added {what} to {list}",
            { After.IsLive: false } => $"Deleted {what}",
            { Before.IsLive: false } => $"Restored {what} to {list}",
            { Before.Completed: false, After.Completed: true } => $"Completed {what}",
            { Before.Completed: true, After.Completed: false } => $"Reopened {what}",
            _ when first.Before.ListId != first.After.ListId => $"Moved {what} to {list}",
            _ when first.After.Due is { } due && due != first.Before.Due => $"Moved {what} to {state.Calendar.Describe(due)}",
            _ => $"Changed {what}",
        };
    }
}
