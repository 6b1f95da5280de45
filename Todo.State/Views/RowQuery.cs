using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>Says, for one todo at a time, whether a view shows it and where. Equal queries share one <see cref="RowIndex"/>.</summary>
internal sealed record RowQuery(View View, DateOnly Today, string Zone)
{
    /// <summary>Sections are day numbers, apart from these.</summary>
    public const int Overdue = 0, Done = 1;

    private const long Undated = long.MaxValue / 2;

    /// <summary>Leaves out the day and zone where they play no part, so that more tabs share the index.</summary>
    public static RowQuery For(View view, UserCalendar calendar) => view switch
    {
        { Kind: ViewKind.Today or ViewKind.Upcoming } => new(view, calendar.Today, calendar.Zone),
        { Kind: ViewKind.Tag or ViewKind.Completed } or { Sort: not Sort.Manual } => new(view, default, calendar.Zone),
        _ => new(view, default, Zones.Utc),
    };

    public bool Shows(TodoItem todo) => View.Kind == ViewKind.Trash
        ? todo is { IsLive: false, DeletedWithParent: false }
        : todo.IsLive && View.Kind switch
        {
            ViewKind.List => todo.ListId == View.ListId && (View.Filter == Filter.All || todo.Completed == (View.Filter == Filter.Completed)),
            ViewKind.Today => !todo.Completed && todo.Due?.DateIn(Zone) <= Today,
            ViewKind.Upcoming => !todo.Completed && todo.Due?.DateIn(Zone) > Today,
            ViewKind.Tag => todo.Tags.Has(View.Text),
            ViewKind.Completed => todo.Completed,
            ViewKind.Timed => todo is { Completed: false, Due.Time: not null },
            _ => true,
        };

    public Row? RowOf(Workspace workspace, Guid id) =>
        workspace.FindStored(id) is { } todo && Shows(todo) && workspace.FindList(todo.ListId) is { } list ? Position(list, todo) : null;

    /// <summary>Where a todo would stand, shown or not. Only a list nests subtasks; the other views are flat.</summary>
    public Row Position(ListSnapshot list, TodoItem todo) => View.Kind switch
    {
        ViewKind.List => At(Rows.NoSection, SortKey(todo), todo, todo.ParentId is { } parentId ? Position(list, list.Stored[parentId]) : null),
        ViewKind.Today => At(todo.Due!.DateIn(Zone) < Today ? Overdue : Today.DayNumber, DueKey(todo), todo),
        ViewKind.Upcoming => At(todo.Due!.DateIn(Zone).DayNumber, DueKey(todo), todo),
        ViewKind.Tag => At(todo.Completed ? Done : Rows.NoSection, DueKey(todo), todo),
        ViewKind.Completed => At(SectionOfCompleted(Zones.DateAt(CompletedAt(todo), Zone)), -CompletedAt(todo).UtcTicks, todo),
        ViewKind.Trash => At(Rows.NoSection, -todo.DeletedAt!.Value.UtcTicks, todo),
        _ => At(Rows.NoSection, todo.Due!.Time!.Value.UtcTicks, todo),
    };

    /// <summary>Completed runs from the newest day to the oldest.</summary>
    public static int SectionOfCompleted(DateOnly date) => DateOnly.MaxValue.DayNumber - date.DayNumber;

    public static DateOnly DayOfCompleted(int section) => DateOnly.FromDayNumber(DateOnly.MaxValue.DayNumber - section);

    /// <summary>An imported time may lie at the calendar's very end, where no zone can be applied.</summary>
    private static DateTimeOffset CompletedAt(TodoItem todo) => todo.CompletedAt is { } time && Zones.Cover(time.Year) ? time : DateTimeOffset.UnixEpoch;

    private static Row At(int section, long key, TodoItem todo, Row? parent = null) => new(section, parent, key, todo.Order, todo.Id);

    private long SortKey(TodoItem todo) => View.Sort switch
    {
        Sort.Due => DueKey(todo),
        Sort.Priority => todo.Priority ?? 4,
        _ => 0,
    };

    /// <summary>By day; within a day those with a time come first; then by priority.</summary>
    private long DueKey(TodoItem todo) => (todo.Priority ?? 4) + todo.Due switch
    {
        null => Undated,
        { Time: { } time } => Zones.Convert(time, Zone).Ticks,
        { Date: var date } => ((date.DayNumber + 1) * TimeSpan.TicksPerDay) - 8,
    };
}
