using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>The open todos that are due today, below those that are overdue.</summary>
internal sealed record TodayView : View
{
    /// <summary>The section of the overdue todos. The other section is today's day number.</summary>
    public const int Overdue = 0;

    public override string Address => "today";

    public override string Name => "Today";

    public override string Icon => "today";

    public override string Key => "T";

    public override bool ShowsCount => true;

    public override bool GroupsByDueDay => true;

    public override ViewHeading HeadingFor(ViewFacts facts) => new(Name, facts.Calendar.LongToday);

    public override EmptyText EmptyTextFor(ViewFacts facts) =>
        new(Icon, "Nothing is due today", "Enjoy the day, or add something above.");

    public override bool Shows(TodoItem todo, LocalDay day) =>
        todo is { IsLive: true, Completed: false } && todo.Due?.DateIn(day.Zone) <= day.Today;

    public override Row RowOf(TodoItem todo, ListSnapshot list, LocalDay day)
    {
        var section = todo.Due!.DateIn(day.Zone) < day.Today ? Overdue : day.Today.DayNumber;
        return Row.Flat(todo, section, SortKeys.ByDue(todo, day.Zone));
    }

    public override string SectionHeading(int section, UserCalendar calendar) =>
        section == Overdue ? "Overdue" : calendar.Heading(DateOnly.FromDayNumber(section));

    public override NewTodo Adopt(NewTodo todo, DateOnly today) => todo with { Due = todo.Due ?? Due.On(today) };
}
