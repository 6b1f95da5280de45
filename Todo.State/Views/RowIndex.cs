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
    private Rows _rows = Rows.Empty;

    public Rows For(Workspace workspace)
    {
        lock (_lock)
        {
            if (workspace == _workspace)
                return _rows;

            var rows = _workspace is not null && workspace.ChangedSince(_workspace, query.View.ListId) is { } changed
                ? Patch(_workspace, workspace, changed)
                : Build(query, workspace);

            // A tab that lags gets its own rows, and does not take the others back with it.
            if (!(workspace.Version < _workspace?.Version))
                (_workspace, _rows) = (workspace, rows);
            return rows;
        }
    }

    public static Rows Build(RowQuery query, Workspace workspace) => Rows.Of([..
        from list in workspace.Lists
        where (query.View.ListId ?? list.Id) == list.Id
        from todo in list.Stored
        where query.Shows(todo)
        select query.Position(list, todo)]);

    private Rows Patch(Workspace before, Workspace after, List<Guid> changed)
    {
        var ids = changed.ToHashSet();
        if (query.View.ListId is { } listId && before.FindList(listId) is { } was && after.FindList(listId) is { } now)
        {
            // A subtask's row holds its parent's, so it moves when the parent does.
            foreach (var id in changed.Where(id => !now.PlacesUnder(id).IsEmpty).Distinct())
            {
                if (was.Find(id) is not { } old || query.Position(was, old) != query.Position(now, now.Stored[id]))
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
