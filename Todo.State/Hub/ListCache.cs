using Todo.State.Lists;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>
/// This process's copy of the database at one version: every list's name and members, and the todos of the lists that
/// someone is using. It is not thread-safe: the publisher's lock guards it.
/// </summary>
internal sealed class ListCache(ITodoRepository repository)
{
    private const string Restored =
        "The database has gone back to an earlier state, as after a restore. Restart the server.";

    private readonly Dictionary<Guid, TodoList> _lists = [];
    private readonly Dictionary<Guid, ListSnapshot> _loaded = [];

    /// <summary>-1 until the first <see cref="CatchUpAsync"/>.</summary>
    public long Version { get; private set; } = -1;

    /// <summary>Rises whenever a list is added, removed, renamed, reordered or shared.</summary>
    public long ListsVersion { get; private set; }

    public int LoadedLists => _loaded.Count;

    /// <summary>Reads and applies what has been committed since <see cref="Version"/>.</summary>
    public async Task<Delta> CatchUpAsync()
    {
        var delta = Version < 0 ? await repository.LoadListsAsync() : await repository.ChangesSinceAsync(Version);
        if (delta.Version < Version)
            throw new StorageException(Restored);

        var present = delta.Todos.Select(todo => todo.Id).Concat(delta.Lists.Select(list => list.Id));
        var removed = delta.Removed.Except(present).ToList();
        var before = FindAll([.. delta.Todos.Select(todo => todo.Id), .. removed]);
        var todos = delta.Todos.Select(todo => new Change<TodoItem>(before.GetValueOrDefault(todo.Id), todo))
            .Concat(removed.Where(before.ContainsKey).Select(id => new Change<TodoItem>(before[id], null)));
        var lists = delta.Lists.Select(list => new Change<TodoList>(_lists.GetValueOrDefault(list.Id), list))
            .Concat(removed.Where(_lists.ContainsKey).Select(id => new Change<TodoList>(_lists[id], null)));
        Apply(new([.. todos], [.. lists]), delta.Version);
        return delta;
    }

    /// <summary>Loads the lists that a person may see, and gives their workspace.</summary>
    public async Task<Workspace> LoadAsync(Guid user)
    {
        while (Visible(user).Select(list => list.Id).Except(_loaded.Keys).ToList() is { Count: > 0 } missing)
        {
            var read = new Dictionary<Guid, IReadOnlyList<TodoItem>>();
            foreach (var id in missing)
                read[id] = await repository.LoadTodosAsync(id);

            // Another process may have committed between those reads, so the catch-up's rows replace what was read.
            var delta = await CatchUpAsync();
            HashSet<Guid> touched = [.. delta.Todos.Select(todo => todo.Id), .. delta.Removed];
            foreach (var id in missing.Where(_lists.ContainsKey))
            {
                var untouched = read[id].Where(todo => !touched.Contains(todo.Id));
                var changed = delta.Todos.Where(todo => todo.ListId == id);
                _loaded[id] = ListSnapshot.Of(_lists[id], untouched.Concat(changed));
            }
        }

        return Workspace.Of(user, Version, Visible(user).Select(list => _loaded[list.Id]));
    }

    /// <summary>
    /// A workspace with its lists' newest todos; the same object if none has changed. The workspace must have been
    /// built at the present <see cref="ListsVersion"/>.
    /// </summary>
    public Workspace Newest(Workspace workspace) =>
        workspace.Lists.All(IsNewest) && workspace.DeletedLists.All(IsNewest)
            ? workspace
            : workspace.With(Version, list => _loaded[list.Id]);

    /// <summary>Takes in a commit of this process. A list that it added starts empty, and is not read back.</summary>
    public void ApplyOwnCommit(ChangeSet changes, long version)
    {
        foreach (var added in changes.Lists.Where(change => change.Before is null))
            _loaded[added.Latest.Id] = ListSnapshot.Of(added.Latest, []);
        Apply(changes, version);
    }

    private void Apply(ChangeSet changes, long version)
    {
        foreach (var change in changes.Lists)
        {
            ListsVersion++;
            if (change.After is not { } list)
            {
                _lists.Remove(change.Latest.Id);
                _loaded.Remove(change.Latest.Id);
                continue;
            }

            _lists[list.Id] = list;
            if (_loaded.TryGetValue(list.Id, out var snapshot))
                _loaded[list.Id] = snapshot.With(list);
        }

        var byList = new Dictionary<Guid, List<Change<TodoItem>>>();
        foreach (var change in changes.Todos)
        {
            Note(change.Latest.ListId, change);
            if (change.Before is { } before && before.ListId != change.Latest.ListId)
                Note(before.ListId, change);
        }

        foreach (var (listId, inList) in byList)
            _loaded[listId] = _loaded[listId].With(inList);
        Version = version;

        void Note(Guid listId, Change<TodoItem> change)
        {
            if (_loaded.ContainsKey(listId))
                (byList.GetValueOrDefault(listId) ?? (byList[listId] = [])).Add(change);
        }
    }

    public void KeepOnlyListsOf(IReadOnlyCollection<Guid> users)
    {
        var unused = _loaded.Keys.Where(id => users.All(user => Access.RoleOf(user, _lists[id]) == Role.None));
        foreach (var id in unused.ToList())
            _loaded.Remove(id);
    }

    private bool IsNewest(ListSnapshot list) => ReferenceEquals(list, _loaded[list.Id]);

    private IEnumerable<TodoList> Visible(Guid user) =>
        _lists.Values.Where(list => Access.RoleOf(user, list) != Role.None);

    /// <summary>Looks for todos in all loaded lists. A list costs the lesser of its size and the ids' count.</summary>
    private Dictionary<Guid, TodoItem> FindAll(HashSet<Guid> ids) => _loaded.Values
        .SelectMany(list => ids.Count < list.Stored.Count
            ? ids.Select(list.Stored.Find).OfType<TodoItem>()
            : list.Stored.Where(todo => ids.Contains(todo.Id)))
        .ToDictionary(todo => todo.Id);
}
