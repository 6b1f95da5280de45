using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>Keeps a todo's due and its repeat in step.</summary>
internal static class Scheduling
{
    /// <summary>
    /// Gives a todo its due and repeat. A repeat without a due is first due on the rule's next date, and a repeat
    /// without a start starts at the due.
    /// </summary>
    public static TodoItem Scheduled(
        this Draft draft, TodoItem todo, Due? due, string? rule, Due? start, RepeatFrom from)
    {
        if (rule is null)
            return due == todo.Due && todo.Repeat is null ? todo : todo with { Due = due, Repeat = null };

        try
        {
            rule = Recurrence.Normalize(rule);
        }
        catch (FormatException error)
        {
            throw RefusedException.Invalid(error.Message, "repeat");
        }

        due ??= start ?? Due.On(Recurrence.First(rule, draft.Today) ?? throw NoNextDate());
        return todo with { Due = due, Repeat = new(rule, start ?? due, from) };
    }

    /// <summary>The due on another of the sender's days, at the same time on their clock.</summary>
    public static Due Postponed(this Draft draft, Due? due, DateOnly date) =>
        due?.Time is { } time ? Due.At(Due.At(time, draft.Zone).MovedTo(date).Time!.Value, due.Zone!) : Due.On(date);

    private static RefusedException NoNextDate() => RefusedException.Invalid("That repeat has no next date.", "repeat");
}
