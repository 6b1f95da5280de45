using Todo.State.Lists;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>
/// One read of the database for a <see cref="ListCache"/>, and the snapshots that are built from it. It works on
/// immutable values alone, so it needs no lock however long it takes.
/// </summary>
/// <param name="known">The cache's history as the load began; null if the cache was empty.</param>
/// <param name="missing">The lists that have no snapshot.</param>
/// <param name="outdated">The snapshots that lack later changes.</param>
/// <param name="since">A version up to which none of them lacks any.</param>
internal sealed class ListLoad(
    History? known, IReadOnlyList<TodoList> missing, IReadOnlyList<ListSnapshot> outdated, long since)
{
    public Delta Delta { get; private set; } = null!;

    /// <summary>The database's history, as it was read.</summary>
    public History History { get; private set; } = null!;

    /// <summary>Whether the database no longer has the history that the cache knew.</summary>
    public bool FoundRestore => Delta.IsWhole && known is not null;

    /// <summary>The todos of the missing and the outdated lists, as they are at the delta's head.</summary>
    public IReadOnlyList<ListSnapshot> Snapshots { get; private set; } = [];

    public async Task RunAsync(ITodoRepository repository)
    {
        WantedTodos wanted = new([.. missing.Select(list => list.Id)], [.. outdated.Select(list => list.Id)], since);
        Delta = await repository.ChangesSinceAsync(known?.Head, wanted);
        History = (Delta.IsWhole ? History.Empty : known!).Then(Delta.Timelines, Delta.Head);
        if (Delta.IsWhole)
            return;

        var todos = Delta.Todos.ToLookup(todo => todo.ListId);
        HashSet<Guid> touched = outdated.Count == 0 ? [] : [.. Delta.Gone, .. Delta.Todos.Select(todo => todo.Id)];
        Snapshots =
        [
            .. missing.Select(list => ListSnapshot.Of(list, todos[list.Id])),
            .. outdated.Select(list => Updated(list, todos[list.Id].ToDictionary(todo => todo.Id), touched)),
        ];
    }

    /// <summary>A list costs the lesser of its size and the number of touched todos.</summary>
    private static ListSnapshot Updated(ListSnapshot list, Dictionary<Guid, TodoItem> changed, HashSet<Guid> touched)
    {
        var held = touched.Count < list.Stored.Count
            ? touched.Select(list.Stored.Find).OfType<TodoItem>()
            : list.Stored.Where(todo => touched.Contains(todo.Id));
        List<Change<TodoItem>> changes =
        [
            .. held.Where(todo => !changed.ContainsKey(todo.Id)).Select(todo => new Change<TodoItem>(todo, null)),
            .. changed.Values
                .Select(todo => new Change<TodoItem>(list.Stored.Find(todo.Id), todo))
                .Where(change => change.Before != change.After),
        ];
        return changes.Count == 0 ? list : list.With(changes);
    }
}
