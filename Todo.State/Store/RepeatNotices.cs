using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Store;

/// <summary>Says when a repeat has ended, has moved on or has gone back, since its line hardly shows that.</summary>
internal static class RepeatNotices
{
    public static string? About(ChangeSet changes, UserCalendar calendar)
    {
        // Most changes touch no repeat, and allocate nothing here.
        List<(TodoItem Before, TodoItem After)>? repeats = null;
        for (var i = 0; i < changes.Todos.Count; i++)
        {
            if (changes.Todos[i] is { Before: { Repeat: not null, Completed: false } before, After: { } after })
                (repeats ??= []).Add((before, after));
        }

        if (repeats is null)
            return null;
        string?[] sentences = [Ticked(repeats, calendar), Reopened(repeats, calendar), Ended(repeats)];
        return string.Join(". ", sentences.OfType<string>()) is [_, ..] text ? text : null;
    }

    /// <summary>Explains why "Clear completed" has left ticked todos in the list.</summary>
    public static string? AboutKeptSubtasks(Command command, Workspace workspace) =>
        command is ClearCompleted clear
        && workspace.FindList(clear.ListId) is { } list
        && list.Stored.Any(todo => todo is { IsLive: true, Completed: true }
            && ClearCompleted.IsOnChecklist(todo, list))
            ? "The ticked subtasks of a repeating todo stay for its next round"
            : null;

    private static string? Ticked(List<(TodoItem Before, TodoItem After)> repeats, UserCalendar calendar) =>
        repeats.FindAll(repeat => repeat.After.Round > repeat.Before.Round) switch
        {
            [] => null,
            [var (_, todo)] => $"Completed {Wording.Quote(todo.Title)}. Next: {calendar.Describe(todo.Due!)}",
            var all => $"Completed a round of {all.Count} repeating todos",
        };

    private static string? Reopened(List<(TodoItem Before, TodoItem After)> repeats, UserCalendar calendar) =>
        repeats.FindAll(repeat => repeat.After.Round < repeat.Before.Round) switch
        {
            [] => null,
            [var (_, todo)] => $"Reopened {Wording.Quote(todo.Title)}. Due: {calendar.Describe(todo.Due!)}",
            var all => $"Reopened a round of {all.Count} repeating todos",
        };

    private static string? Ended(List<(TodoItem Before, TodoItem After)> repeats) =>
        repeats.FindAll(repeat => repeat.After is { Completed: true } or { Due: null } || WentPastItsEnd(repeat)) switch
        {
            [] => null,
            [(_, { Completed: true } todo)] => $"{Wording.Quote(todo.Title)} is completed, and no longer repeats",
            [(_, { Due: null } todo)] => $"{Wording.Quote(todo.Title)} has no due date now, and no longer repeats",
            [var (_, todo)] =>
                $"{Wording.Quote(todo.Title)} is now due after its repeat ends, so this is its last round",
            var all => $"{all.Count} todos no longer repeat",
        };

    private static bool WentPastItsEnd((TodoItem Before, TodoItem After) change) =>
        change.After is { Repeat: { } repeat, Due: { } due }
        && due.Date > change.Before.Due!.Date
        && due.Date > RuleReader.Read(repeat.Rule).LastDateFor(repeat.Start);
}
