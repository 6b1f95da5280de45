using System.Globalization;
using Microsoft.AspNetCore.Components;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.Web.Details;

/// <summary>The form keeps nothing of its own: it shows the stored rule, and each change to it is a command.</summary>
public sealed partial class RepeatEditor
{
    [Parameter]
    public Guid Id { get; set; }

    private (Due? Due, Repeat? Repeat) Schedule => Computed(() => Store.Find(Id) is { Repeat: { } repeat } todo ? (todo.Due, repeat) : default((Due?, Repeat?)));

    /// <summary>
    /// The edit that gives a todo a changed plan. The series keeps its start, unless it has just been given a count, which
    /// its past rounds must not use up. If the change takes the due off the rule's days, the due moves to the next of them.
    /// </summary>
    internal static EditTodos Replanned(TodoItem todo, Func<RepeatPlan, RepeatPlan> edit, DateOnly today)
    {
        var due = todo.Due ?? Due.On(today);
        var before = todo.Repeat is null ? null : RepeatPlan.From(todo.Repeat);
        var plan = edit(before ?? new());
        var newCount = plan.End == RepeatEnd.AfterCount && before?.End != RepeatEnd.AfterCount;
        if (newCount && todo.Repeat?.From == RepeatFrom.Completion)
            plan = plan with { Count = plan.Count + todo.Round };
        var start = before?.Unit == plan.Unit && !newCount ? todo.Repeat!.Start : due;
        var rule = plan.ToRule(start);
        if (plan.Weekdays != before?.Weekdays || plan.Monthly != before.Monthly)
            start = due = Recurrence.First(rule, due.Date) is { } first ? due.MovedTo(first) : due;
        return new(todo.Id) { Rule = rule, Due = due, RepeatStart = start };
    }

    private static WeekdaySet DaysOf(RepeatPlan plan, Repeat repeat) =>
        plan.Weekdays == default && repeat.From == RepeatFrom.Due ? WeekdaySet.Of(repeat.Start.Date.DayOfWeek) : plan.Weekdays;

    private static DateOnly MonthsAfter(DateOnly date) => date.Year < 9998 ? date.AddMonths(3) : date;

    private static int NumberIn(ChangeEventArgs change) => int.TryParse(change.Value as string, CultureInfo.InvariantCulture, out var number) ? number : 1;

    private static T ChoiceIn<T>(ChangeEventArgs change)
        where T : struct, Enum => Enum.TryParse<T>(change.Value as string, out var choice) ? choice : default;

    private Task ChooseUnitAsync(ChangeEventArgs change) => change.Value switch
    {
        "Custom" => Task.CompletedTask,
        "Never" => Store.SendAsync(new EditTodos(Id) { Rule = null }),
        _ => EditAsync(now => now with { Unit = ChoiceIn<RepeatUnit>(change) }),
    };

    private Task<Outcome> ChooseFromAsync(ChangeEventArgs change) =>
        Store.SendAsync(new EditTodos(Id) { RepeatFrom = change.Value is true ? RepeatFrom.Completion : RepeatFrom.Due });

    private Task EditAsync(Func<RepeatPlan, RepeatPlan> edit) =>
        Store.Find(Id) is { } todo ? Store.SendAsync(Replanned(todo, edit, Store.State.Calendar.Today)) : Task.CompletedTask;
}
