using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>The rules' answer to a command, with all that is needed to commit it and then show it at once.</summary>
internal sealed class Decision
{
    private readonly Dictionary<Guid, List<Change<TodoItem>>> _changesByList = [];

    public Decision(Workspace workspace, Stamp basis, long version, Outcome outcome)
    {
        (Workspace, Basis, Version, Outcome) = (workspace, basis, version, outcome);
        foreach (var change in outcome.Changes.Lists)
            _changesByList[change.Latest.Id] = [];
        foreach (var change in outcome.Changes.Todos)
        {
            ChangesIn(change.Latest.ListId).Add(change);
            if (change.Before is { } before && before.ListId != change.Latest.ListId)
                ChangesIn(before.ListId).Add(change);
        }
    }

    /// <summary>What the rules were shown.</summary>
    public Workspace Workspace { get; }

    /// <summary>The database's head as deciding began. The rules knew of all commits up to it.</summary>
    public Stamp Basis { get; }

    /// <summary>The version that the changed rows carry.</summary>
    public long Version { get; }

    public Outcome Outcome { get; }

    /// <summary>The lists that change, or whose todos do.</summary>
    public IReadOnlyCollection<Guid> TouchedLists => _changesByList.Keys;

    /// <summary>The touched lists after the commit. Empty until <see cref="BuildSnapshots"/>.</summary>
    public IReadOnlyList<ListSnapshot> Snapshots { get; private set; } = [];

    public void BuildSnapshots()
    {
        var added = Outcome.Changes.Lists
            .Where(change => change.Before is null)
            .ToDictionary(change => change.Latest.Id, change => ListSnapshot.Of(change.Latest, []));
        List<ListSnapshot> snapshots = [];
        foreach (var (id, changes) in _changesByList)
        {
            if ((Workspace.FindStoredList(id) ?? added.GetValueOrDefault(id)) is { } list)
                snapshots.Add(changes.Count == 0 ? list : list.With(changes));
        }

        Snapshots = snapshots;
    }

    private List<Change<TodoItem>> ChangesIn(Guid listId) =>
        _changesByList.GetValueOrDefault(listId) ?? (_changesByList[listId] = []);
}
