using Fluxor;
using Todo.State.Snapshots;
using Todo.State.Views;

namespace Todo.State.Store;

internal sealed class TodoFeature : Feature<TodoState>
{
    public override string GetName() => "Todos";

    protected override TodoState GetInitialState() => new();
}

internal static class Reducers
{
    [ReducerMethod]
    public static TodoState OnAnswered(TodoState state, CommandAnswered action)
    {
        var next = WithoutHiddenSelection(state with
        {
            Workspace = Newer(state.Workspace, action.Workspace),
            History = state.History.After(action.Command, action.Outcome),
            LastRefusal = action.Outcome.Refusal,
        });
        return Notice.About(action.Command, action.Outcome, next) is { } notice ? next with { Notice = notice }
            : state.Notice is { IsError: true } ? next with { Notice = null }
            : next;
    }

    [ReducerMethod]
    public static TodoState OnWorkspaceChanged(TodoState state, WorkspaceChanged action) =>
        WithoutHiddenSelection(state with { Workspace = Newer(state.Workspace, action.Workspace) });

    [ReducerMethod]
    public static TodoState OnCalendarChanged(TodoState state, CalendarChanged action) => state with { Calendar = action.Calendar };

    [ReducerMethod]
    public static TodoState OnNavigated(TodoState state, Navigated action) => action.View == state.View
        ? state with { OpenId = action.OpenId }
        : state with { View = action.View, OpenId = action.OpenId, Viewport = Viewport.Top, Selection = [] };

    [ReducerMethod]
    public static TodoState OnScrolled(TodoState state, Scrolled action) => state with { Viewport = action.Viewport };

    [ReducerMethod]
    public static TodoState OnCollapsedChanged(TodoState state, CollapsedChanged action) => state with { Collapsed = action.Ids };

    [ReducerMethod]
    public static TodoState OnSelectionChanged(TodoState state, SelectionChanged action) => state with { Selection = action.Ids };

    [ReducerMethod]
    public static TodoState OnNoticeChanged(TodoState state, NoticeChanged action) => state with { Notice = action.Notice };

    /// <summary>An answer and a wake-up can cross, so an older workspace is passed over. The empty one closes the store.</summary>
    private static Workspace Newer(Workspace current, Workspace offered) => offered.Version < current.Version && offered != Workspace.Empty ? current : offered;

    private static TodoState WithoutHiddenSelection(TodoState state) => state.Selection.IsEmpty
        ? state
        : state with { Selection = state.Selection.Except(Hidden(state.Selection, state.Workspace, RowQuery.For(state.ShownView, state.Calendar))) };

    private static IEnumerable<Guid> Hidden(IEnumerable<Guid> ids, Workspace workspace, RowQuery query) =>
        ids.Where(id => workspace.Find(id) is not { } todo || !query.Shows(todo));
}
