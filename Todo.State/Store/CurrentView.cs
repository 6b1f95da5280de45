using Todo.State.Reactive;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.State.Store;

/// <summary>
/// Computed values about the view that a tab shows. Each is as narrow as what one component puts on the page.
/// </summary>
internal sealed class CurrentView
{
    private readonly ReactiveGraph _graph;
    private readonly Observables _state;
    private readonly HubEffects _hub;
    private readonly Computed<RowQuery> _query;
    private readonly Computed<RowSet> _rows;
    private readonly Computed<VisibleRows> _visibleRows;
    private readonly Computed<RowWindow> _window;
    private readonly Computed<bool> _isOpen;
    private readonly Computed<int> _count;
    private readonly Computed<ListInfo?> _list;
    private readonly Computed<Progress> _progress;
    private readonly Computed<bool> _hasTodos;
    private readonly ComputedMap<int, string?> _headings;
    private readonly ComputedMap<int, DateOnly?> _days;

    public CurrentView(ReactiveGraph graph, Observables state, HubEffects hub)
    {
        (_graph, _state, _hub) = (graph, state, hub);
        _query = graph.Computed(() => RowQuery.For(View, state.Calendar.Value), "query");
        _rows = graph.Computed(() => hub.Indexes.RowsOf(_query.Value, state.Workspace.Value), "rows");
        _visibleRows = graph.Computed(() => VisibleRows.Of(_rows.Value, CollapsedRows()), "expanded rows");
        _window = graph.Computed(ComputeWindow, "visible lines");
        _isOpen = graph.Computed(() => state.Workspace.Value.Lists.Length > 0, "is open");
        _count = graph.Computed(() => _rows.Value.Todos, "count");
        _list = graph.Computed(() => ListId is { } id ? state.Lists[id] : null, "shown list");
        _progress = graph.Computed(ComputeProgress, "progress");
        _hasTodos = graph.Computed(() => View is ListView ? Progress.Total > 0 : Count > 0, "has todos");
        _headings = graph.ComputedMap((int section) => View.SectionHeading(section, state.Calendar.Value), "heading");
        _days = graph.ComputedMap((int section) => ComputeDay(section), "day");
    }

    public View View => _state.View.Value;

    /// <summary>Whether the store has its todos yet.</summary>
    public bool IsOpen => _isOpen.Value;

    public RowWindow Window => _window.Value;

    /// <summary>How many todos the view has, in the page or not.</summary>
    public int Count => _count.Value;

    /// <summary>Null in a view across lists, and for a list that is gone.</summary>
    public ListInfo? List => _list.Value;

    public Progress Progress => _progress.Value;

    /// <summary>For a list, whether it has todos under any filter.</summary>
    public bool HasTodos => _hasTodos.Value;

    public ViewFacts Facts => new(_state.Calendar.Value, Count, List, HasTodos);

    private Guid? ListId => (View as ListView)?.ListId;

    public string? Heading(int section) => _headings[section];

    /// <summary>The day on which a section's todos are due, if they share one.</summary>
    public DateOnly? DayOf(int section) => _days[section];

    /// <summary>The rows of any view.</summary>
    public RowSet RowsOf(RowSource view) =>
        _hub.Indexes.RowsOf(RowQuery.For(view, _state.Calendar.Value), _state.Workspace.Value);

    /// <summary>Every line of the view, whether or not it is in the page. Collapsed subtasks have none.</summary>
    public List<ViewLine> AllLines()
    {
        var (rows, workspace) = (_visibleRows.Value, _state.Workspace.Value);
        return
        [
            .. from position in Enumerable.Range(0, rows.Count)
               let row = rows[position]
               where !row.IsHeading
               let todo = workspace.FindStored(row.Id)!
               select new ViewLine(row.Id, todo.Title, todo.Completed)
               {
                   Depth = row.Depth,
                   Heading = row.Section == RowSet.NoSection
                       ? null
                       : View.SectionHeading(row.Section, _state.Calendar.Value),
               },
        ];
    }

    /// <summary>The todos from one line to another, in either direction, whether or not they are in the page.</summary>
    public List<Guid> Between(Guid from, Guid to)
    {
        var rows = _visibleRows.Value;
        if ((rows.PositionOf(RowOf(from)), rows.PositionOf(RowOf(to))) is not ({ } start, { } end))
            return [to];
        var positions = Enumerable.Range(Math.Min(start, end), Math.Abs(start - end) + 1);
        return [.. positions.Select(at => rows[at]).Where(row => !row.IsHeading).Select(row => row.Id)];
    }

    /// <summary>Some of the view's todos, in the order in which it shows them.</summary>
    public IEnumerable<Guid> InOrder(IEnumerable<Guid> ids) => ids.OrderBy(RowOf);

    private Row? RowOf(Guid id) => View is SearchView
        ? _rows.Value.Set.FirstOrDefault(row => row.Id == id)
        : _query.Value.RowOf(_state.Workspace.Value, id);

    private IEnumerable<Row> CollapsedRows() => View.Nests ? _state.Collapsed.Value.Select(RowOf).OfType<Row>() : [];

    private Progress ComputeProgress() =>
        (ListId ?? _state.Workspace.Value.Lists.FirstOrDefault()?.Id) is { } id ? _state.ListProgress[id] : default;

    private DateOnly? ComputeDay(int section) =>
        View.GroupsByDueDay && section > TodayView.Overdue ? DateOnly.FromDayNumber(section) : null;

    private RowWindow ComputeWindow()
    {
        var (rows, viewport) = (_visibleRows.Value, _state.Viewport.Value);

        // The pinned row can only move when the rows do, so looking it up need not subscribe to every commit.
        var isLong = rows.Count > RowWindow.MostRows;
        var pinned = isLong && viewport.Pinned is { } id ? _graph.Untracked(() => RowOf(id)) : null;
        return RowWindow.Of(rows, viewport, pinned);
    }
}
