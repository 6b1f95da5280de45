using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.Web.Actions;

/// <summary>Changes the parts of a todo's repeat that are set. A <see cref="Unit"/> also starts a repeat.</summary>
internal sealed record EditRepeat(Guid Id) : Command
{
    public RepeatUnit? Unit { get; init; }

    public int? Interval { get; init; }

    public DayOfWeek? AddDay { get; init; }

    public DayOfWeek? RemoveDay { get; init; }

    public MonthlyMode? Monthly { get; init; }

    public RepeatEnd? End { get; init; }

    public DateOnly? Until { get; init; }

    public int? Count { get; init; }

    /// <summary>A weekly repeat that names no days falls on the weekday of its start.</summary>
    public static WeekdaySet DaysOf(RepeatPlan plan, Repeat repeat) =>
        plan.Weekdays == default && repeat.From == RepeatFrom.Due
            ? WeekdaySet.Of(repeat.Start.Date.DayOfWeek)
            : plan.Weekdays;

    internal override void Decide(Draft draft)
    {
        var todo = draft.Require(Id);
        var before = todo.Repeat is null ? null : RepeatPlan.From(todo.Repeat);
        if (before is null && Unit is null)
            throw new RefusedException(new(RefusalKind.Conflict, "The repeat has been removed or replaced since."));

        var due = todo.Due ?? Due.On(draft.Today);
        var plan = Edited(before ?? new(), todo, due.Date);

        // The series keeps its start, unless it has just been given a count, which its past rounds must not use up.
        var isNewCount = plan.End == RepeatEnd.AfterCount && before?.End != RepeatEnd.AfterCount;
        if (isNewCount && todo.Repeat?.From == RepeatFrom.Completion)
            plan = plan with { Count = plan.Count + todo.Round };
        var start = before?.Unit == plan.Unit && !isNewCount ? todo.Repeat!.Start : due;
        var rule = plan.ToRule(start);

        // If the edit takes the due off the rule's days, the due moves to the next of those days.
        if (plan.Weekdays != before?.Weekdays || plan.Monthly != before.Monthly)
            start = due = Recurrence.First(rule, due.Date) is { } first ? due.MovedTo(first) : due;
        new EditTodos(Id) { Rule = rule, Due = due, RepeatStart = start }.Decide(draft);
    }

    private RepeatPlan Edited(RepeatPlan plan, TodoItem todo, DateOnly due) => plan with
    {
        Unit = Unit ?? plan.Unit,
        Interval = Interval ?? plan.Interval,
        Weekdays = (AddDay ?? RemoveDay) is { } day && todo.Repeat is { } repeat
            ? WithDay(DaysOf(plan, repeat), day)
            : plan.Weekdays,
        Monthly = Monthly ?? plan.Monthly,
        End = End ?? plan.End,
        Until = Until ?? plan.Until ?? (due.Year < 9998 ? due.AddMonths(3) : due),
        Count = Count ?? plan.Count,
    };

    private WeekdaySet WithDay(WeekdaySet days, DayOfWeek day) =>
        days.Has(day) == (day == AddDay) ? days : days.Toggle(day);
}
