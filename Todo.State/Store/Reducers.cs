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
        var next = With(state, action.Workspace) with { History = state.History.After(action.Command, action.Outcome), LastRefusal = action.Outcome.Refusal };
        return Notice.About(action.Command, action.Outcome, next) is { } notice ? next with { Notice = notice }
            : state.Notice is { IsError: true } ? next with { Notice = null }
            : next;
    }

    [ReducerMethod]
    public static TodoState OnWorkspaceChanged(TodoState state, WorkspaceChanged action) => With(state, action.Workspace);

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

    /// <summary>An answer and a wake-up can cross, so an older workspace is passed over. What has left the view is no longer selected.</summary>
    private static TodoState With(TodoState state, Workspace workspace)
    {
        if (workspace == state.Workspace || (workspace.Version < state.Workspace.Version && workspace != Workspace.Empty))
            return state;
        state = state with { Workspace = workspace };
        return state.Selection.IsEmpty ? state : WithoutHiddenSelection(state);
    }

    private static TodoState WithoutHiddenSelection(TodoState state)
    {
        var query = RowQuery.For(state.ShownView, state.Calendar);
        return state with { Selection = state.Selection.Except(state.Selection.Where(id => state.Workspace.Find(id) is not { } todo || !query.Shows(todo))) };
    }
}
