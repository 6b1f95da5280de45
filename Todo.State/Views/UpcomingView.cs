using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>The open todos that are due after today. Each section is a day number.</summary>
internal sealed record UpcomingView : View
{
    public override string Address => "upcoming";

    public override string Name => "Upcoming";

    public override string Icon => "upcoming";

    public override string Key => "U";

    public override bool GroupsByDueDay => true;

    public override EmptyText EmptyTextFor(ViewFacts facts) =>
        new(Icon, "Nothing is planned", "Add a todo with a date, such as “Dentist next friday 9am”.");

    public override bool Shows(TodoItem todo, LocalDay day) =>
        todo is { IsLive: true, Completed: false } && todo.Due?.DateIn(day.Zone) > day.Today;

    public override Row RowOf(TodoItem todo, ListSnapshot list, LocalDay day) =>
        Row.Flat(todo, todo.Due!.DateIn(day.Zone).DayNumber, SortKeys.ByDue(todo, day.Zone));

    public override string SectionHeading(int section, UserCalendar calendar) =>
        calendar.Heading(DateOnly.FromDayNumber(section));

    public override NewTodo Adopt(NewTodo todo, DateOnly today) =>
        todo with { Due = todo.Due ?? Due.On(today.AddDays(1)) };
}
