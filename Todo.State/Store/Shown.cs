using Todo.State.Dates;
using Todo.State.Reactive;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.State.Store;

/// <summary>Computed values about the view that a tab shows. Each is as narrow as what one component puts on the page.</summary>
internal sealed class Shown
{
    private readonly ReactiveGraph _graph;
    private readonly Observables _state;
    private readonly HubLink _link;
    private readonly Computed<RowQuery> _query;
    private readonly Computed<Rows> _rows;
    private readonly Computed<Outline> _outline;
    private readonly Computed<Window> _window;
    private readonly Computed<ViewKind> _kind;
    private readonly Computed<bool> _isOpen;
    private readonly Computed<int> _count;
    private readonly Computed<ListInfo?> _list;
    private readonly Computed<Progress> _progress;
    private readonly Computed<bool> _hasTodos;
    private readonly Computed<bool> _canEdit;
    private readonly Computed<bool> _anyDone;
    private readonly Computed<bool> _allDone;
    private readonly ComputedMap<int, string?> _headings;
    private readonly ComputedMap<int, string?> _days;

    public Shown(ReactiveGraph graph, Observables state, HubLink link)
    {
        (_graph, _state, _link) = (graph, state, link);
        _query = graph.Computed(() => RowQuery.For(View, state.Calendar.Value), "query");
        _rows = graph.Computed(() => link.Indexes.RowsOf(_query.Value, state.Workspace.Value), "rows");
        _outline = graph.Computed(() => Outline.Of(_rows.Value, CollapsedRows()), "outline");
        _window = graph.Computed(ComputeWindow, "visible lines");
        _kind = graph.Computed(() => View.Kind, "kind of view");
        _isOpen = graph.Computed(() => state.Workspace.Value.Lists.Length > 0, "is open");
        _count = graph.Computed(() => _rows.Value.Todos, "count");
        _list = graph.Computed(() => View.ListId is { } id ? state.Lists[id] : null, "shown list");
        _progress = graph.Computed(() => (View.ListId ?? state.Workspace.Value.Lists.FirstOrDefault()?.Id) is { } id ? state.ListProgress[id] : default, "progress");
        _hasTodos = graph.Computed(() => Kind == ViewKind.List ? Progress.Total > 0 : Count > 0, "has todos");
        _canEdit = graph.Computed(() => List?.CanEdit == true, "can edit");
        _anyDone = graph.Computed(() => Progress.Done > 0, "any done");
        _allDone = graph.Computed(() => Progress.AllDone, "all done");
        _headings = new(graph, "heading", ComputeHeading);
        _days = new(graph, "day", section => Kind is ViewKind.Today or ViewKind.Upcoming && section > RowQuery.Overdue ? $"{DateOnly.FromDayNumber(section):O}" : null);
    }

    public View View => _state.View.Value;

    public ViewKind Kind => _kind.Value;

    /// <summary>Whether the store has its todos yet.</summary>
    public bool IsOpen => _isOpen.Value;

    public Outline Outline => _outline.Value;

    public Window Window => _window.Value;

    /// <summary>How many todos the view has, in the page or not.</summary>
    public int Count => _count.Value;

    /// <summary>Null in a view across lists, and for a list that is gone.</summary>
    public ListInfo? List => _list.Value;

    public Progress Progress => _progress.Value;

    /// <summary>For a list, whether it has any under any filter.</summary>
    public bool HasTodos => _hasTodos.Value;

    public bool CanEdit => _canEdit.Value;

    public bool AnyDone => _anyDone.Value;

    public bool AllDone => _allDone.Value;

    public string? Heading(int section) => _headings[section];

    /// <summary>The ISO date of a section that holds one day's dues.</summary>
    public string? DayOf(int section) => _days[section];

    /// <summary>The rows of another view than the one shown.</summary>
    public Rows RowsOf(View view) => _link.Indexes.RowsOf(RowQuery.For(view, _state.Calendar.Value), _state.Workspace.Value);

    /// <summary>The todos from one line to another, in either direction, whether or not they are in the page.</summary>
    public IEnumerable<Guid> Between(Guid from, Guid to)
    {
        var outline = Outline;
        return (outline.PositionOf(RowOf(from)), outline.PositionOf(RowOf(to))) is ({ } a, { } b)
            ? Enumerable.Range(Math.Min(a, b), Math.Abs(a - b) + 1).Select(at => outline[at]).Where(row => !row.IsHeading).Select(row => row.Id)
            : [to];
    }

    private Row? RowOf(Guid id) => Kind == ViewKind.Search
        ? _rows.Value.Set.FirstOrDefault(row => row.Id == id)
        : _query.Value.RowOf(_state.Workspace.Value, id);

    private IEnumerable<Row> CollapsedRows() => View.Nests ? _state.Collapsed.Value.Select(RowOf).OfType<Row>() : [];

    private Window ComputeWindow()
    {
        var (outline, viewport) = (Outline, _state.Viewport.Value);

        // The pinned row can only move when the outline does, so looking it up need not subscribe to every commit.
        var pinned = outline.Count > Window.MostRows && viewport.Pinned is { } id ? _graph.Untracked(() => RowOf(id)) : null;
        return Window.Of(outline, viewport, pinned);
    }

    private string? ComputeHeading(int section) => (Kind, section) switch
    {
        (_, Rows.NoSection) => null,
        (ViewKind.Tag, _) => "Completed",
        (ViewKind.Today, RowQuery.Overdue) => "Overdue",
        (ViewKind.Completed, _) => Calendar.Heading(RowQuery.DayOfCompleted(section)),
        _ => Calendar.Heading(DateOnly.FromDayNumber(section)),
    };

    private UserCalendar Calendar => _state.Calendar.Value;
}
