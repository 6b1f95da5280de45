using Todo.State.Dates;
using Todo.State.Reactive;
using Todo.State.Rules;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.State.Store;

/// <summary>Something in the trash, as its line shows it.</summary>
internal sealed record Trashed(Guid Id, string Title, string Context, string Deleted, bool CanRestore);

/// <summary>How many todos were completed in the week that begins on a day.</summary>
internal sealed record Week(string Label, int Completed);

internal sealed record Reminder(Guid Id, string Title, DateTimeOffset At);

/// <summary>Computed values across all of a person's lists: for the sidebar, the chart, the trash and reminders.</summary>
internal sealed class Overview
{
    private const int ChartWeeks = 8;
    private const int MostReminders = 100;

    private readonly Observables _state;
    private readonly Shown _shown;
    private readonly Computed<ValueList<Guid>> _listIds;
    private readonly Computed<ValueList<string>> _tags;
    private readonly Computed<int> _dueToday;
    private readonly Computed<ValueList<Week>> _weeks;
    private readonly Computed<ValueList<Trashed>> _trashedLists;
    private readonly Computed<ValueList<Reminder>> _reminders;
    private readonly ComputedMap<Guid, int> _left;
    private readonly ComputedMap<Guid, Trashed?> _trashed;
    private readonly ComputedMap<View, bool> _isShown;

    public Overview(ReactiveGraph graph, Observables state, Shown shown, TabClock clock)
    {
        (_state, _shown) = (state, shown);
        var tagCounts = graph.Computed(() => ValueList.Create([.. state.Workspace.Value.Lists.Select(list => list.Tags)]), "tag counts");
        var timed = graph.Computed(() => shown.RowsOf(new(ViewKind.Timed)), "timed todos");
        _listIds = graph.Computed(() => ValueList.Create([.. state.Workspace.Value.Lists.Select(list => list.Id)]), "lists");
        _tags = graph.Computed(() => ValueList.Create([.. tagCounts.Value.SelectMany(tags => tags.Keys).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.InvariantCultureIgnoreCase)]), "tags");
        _dueToday = graph.Computed(() => shown.RowsOf(new(ViewKind.Today)).Todos, "due today");
        _weeks = graph.Computed(ComputeWeeks, "completed by week");
        _trashedLists = graph.Computed(() => ValueList.Create([.. state.Workspace.Value.DeletedLists.Select(list =>
            new Trashed(list.Id, list.List.Name, $"List of {Wording.Count(list.Progress.Total, "todo")}", DayOf(list.List.DeletedAt!.Value), true))]), "lists in the trash");
        _reminders = graph.Computed(() => ComputeReminders(timed.Value, clock.Now), "reminders");
        _left = new(graph, "todos left in", id => state.ListProgress[id].Left);
        _trashed = new(graph, "deleted todo", ComputeTrashed);
        _isShown = new(graph, "is shown", view => shown.View with { Filter = default, Sort = default } == view);
    }

    public ValueList<Guid> ListIds => _listIds.Value;

    public ValueList<string> Tags => _tags.Value;

    /// <summary>The open todos that are due today or overdue.</summary>
    public int DueToday => _dueToday.Value;

    /// <summary>The last weeks, oldest first.</summary>
    public ValueList<Week> Weeks => _weeks.Value;

    public ValueList<Trashed> TrashedLists => _trashedLists.Value;

    /// <summary>The next todos that fall due at a time.</summary>
    public ValueList<Reminder> Reminders => _reminders.Value;

    public ListInfo? List(Guid id) => _state.Lists[id];

    public int LeftIn(Guid listId) => _left[listId];

    public Trashed? TrashedTodo(Guid id) => _trashed[id];

    /// <summary>Whether the tab shows this view, under whatever filter and sort.</summary>
    public bool IsShown(View view) => _isShown[view];

    private string DayOf(DateTimeOffset time) => _state.Calendar.Value.Day(Zones.DateAt(time, _state.Calendar.Value.Zone));

    private Trashed? ComputeTrashed(Guid id) =>
        _state.Workspace.Value.FindStored(id) is { DeletedAt: { } deleted } todo && _state.Lists[todo.ListId] is { } list
            ? new(id, todo.Title, list.Name, DayOf(deleted), list.CanEdit)
            : null;

    private ValueList<Week> ComputeWeeks()
    {
        var (calendar, rows) = (_state.Calendar.Value, _shown.RowsOf(new(ViewKind.Completed)));
        var thisWeek = calendar.Today.AddDays(-((calendar.Today.DayOfWeek - calendar.Culture.DateTimeFormat.FirstDayOfWeek + 7) % 7));
        return [.. from ago in Enumerable.Range(0, ChartWeeks).Reverse()
                   let start = thisWeek.AddDays(-7 * ago)
                   select new Week(calendar.Date(start), Enumerable.Range(0, 7).Sum(day => rows.TodosIn(RowQuery.SectionOfCompleted(start.AddDays(day)))))];
    }

    private ValueList<Reminder> ComputeReminders(Rows timed, DateTimeOffset now)
    {
        // Read so that each new day takes a fresh hundred.
        _ = _state.Calendar.Value;
        var first = timed.Rank(new(Rows.NoSection, null, now.AddMinutes(-1).UtcTicks, 0, default));
        return [.. Enumerable.Range(first, Math.Min(MostReminders, timed.Todos - first))
            .Select(at => _state.Todos[timed.Set[at].Id]).OfType<TodoItem>().Select(todo => new Reminder(todo.Id, todo.Title, todo.Due!.Time!.Value))];
    }
}
