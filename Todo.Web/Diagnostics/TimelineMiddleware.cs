using Fluxor;
using Todo.State.Commands;
using Todo.State.Snapshots;
using Todo.State.Store;
using Todo.State.Todos;

namespace Todo.Web.Diagnostics;

/// <summary>Puts each action, with what it changed, on the console's timeline.</summary>
internal sealed class TimelineMiddleware(RenderLog log, IState<TodoState> state) : Middleware
{
    private const int MostChanges = 10;

    private (TimelineEntry Entry, TodoState Before)? _open;

    public override void BeforeDispatch(object action)
    {
        // A command changes nothing until it is answered, so the answer stands on the timeline under the command's name.
        if (log.IsRecording && action is not Command)
            _open = (log.Begin(((action as CommandAnswered)?.Command ?? action).GetType().Name), state.Value);
    }

    public override void AfterDispatch(object action)
    {
        if (_open is not var (entry, before))
            return;
        _open = null;
        entry.ChangedData = before.Workspace != state.Value.Workspace && before.Workspace != Workspace.Empty;
        entry.Changes.AddRange(ChangesOf(action, before, state.Value).Take(MostChanges + 1).Select((change, i) => i < MostChanges ? change : "and more"));
        if (entry.Changes.Count > 0)
            log.Keep(entry);
        else
            log.EndSoon();
    }

    private static IEnumerable<string> ChangesOf(object action, TodoState before, TodoState after) => action switch
    {
        CommandAnswered { Outcome.Refusal: { } refusal } => [$"refused: {refusal.Message}"],
        CommandAnswered { Outcome.Changes: var changes } => changes.Lists.Select(Explain.Change).Concat(changes.Todos.Select(Explain.Change)),
        WorkspaceChanged => Between(before.Workspace, after.Workspace),
        Navigated or DetailsChosen =>
            [.. Changed("view", before.View, after.View), .. Changed("open todo", before.OpenId, after.OpenId)],
        CalendarChanged => Changed("calendar", before.Calendar, after.Calendar),
        SelectionChanged or SelectionToggled => Changed("selected", before.Selection.Count, after.Selection.Count),
        CollapsedChanged or CollapsedRestored => Changed("collapsed", before.Collapsed.Count, after.Collapsed.Count),
        NoticeChanged => Changed("notice", before.Notice, after.Notice),
        Scrolled => Changed("first row", before.Viewport.First, after.Viewport.First),
        _ => [],
    };

    private static IEnumerable<string> Between(Workspace before, Workspace after) =>
        before == after ? []
        : before == Workspace.Empty || after.ChangedSince(before) is not { Count: > 0 } ids ? Changed("workspace", before, after)
        : ids.Distinct().Select(id => new Change<TodoItem>(before.FindStored(id), after.FindStored(id))).Where(change => change.Before != change.After).Select(Explain.Change);

    private static string[] Changed<T>(string name, T before, T after) => Equals(before, after) ? [] : [$"{name}: {Explain.Difference(before, after)}"];
}
