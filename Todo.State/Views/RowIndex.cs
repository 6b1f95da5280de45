using Todo.State.Snapshots;

namespace Todo.State.Views;

/// <summary>
/// One view's rows, shared by a person's tabs. It is sorted once, when a tab first asks, and after that patched with
/// the todos that have changed. Nobody updates it while nobody asks, so views cost the writer nothing.
/// </summary>
internal sealed class RowIndex(RowQuery query)
{
    private readonly Lock _lock = new();
    private Workspace? _workspace;
    private RowSet _rows = RowSet.Empty;

    public RowSet For(Workspace workspace)
    {
        lock (_lock)
        {
            if (workspace == _workspace)
                return _rows;

            var changed = _workspace is null ? null : workspace.ChangedSince(_workspace, query.ListId);
            var rows = changed is null ? Build(query, workspace) : Patch(_workspace!, workspace, changed);

            // A tab that lags gets its own rows, and does not take the others back with it.
            if (!(workspace.Version < _workspace?.Version))
                (_workspace, _rows) = (workspace, rows);
            return rows;
        }
    }

    public static RowSet Build(RowQuery query, Workspace workspace) => RowSet.Of([..
        from list in workspace.Lists
        where (query.ListId ?? list.Id) == list.Id
        from todo in list.Stored
        where query.Shows(todo)
        select query.RowOf(todo, list)]);

    private RowSet Patch(Workspace before, Workspace after, List<Guid> changed)
    {
        var ids = changed.ToHashSet();
        if (query.ListId is { } listId && before.FindList(listId) is { } was && after.FindList(listId) is { } now)
        {
            // A subtask's row holds its parent's, so it moves when the parent does.
            foreach (var id in changed.Where(id => !now.PlacesUnder(id).IsEmpty).Distinct())
            {
                if (was.Find(id) is not { } old || query.RowOf(old, was) != query.RowOf(now.Stored[id], now))
                    ids.UnionWith(now.InOrder(id).Select(subtask => subtask.Id));
            }
        }

        var rows = _rows;
        foreach (var id in ids)
        {
            var (oldRow, newRow) = (query.RowOf(before, id), query.RowOf(after, id));
            if (oldRow == newRow)
                continue;
            rows = oldRow is null ? rows : rows.Remove(oldRow);
            rows = newRow is null ? rows : rows.Add(newRow);
        }

        return rows;
    }
}
