using System.Collections.Immutable;
using Todo.State.Lists;
using Todo.State.Todos;

namespace Todo.State.Snapshots;

/// <summary>All that one person may see, at one moment. Whatever reads todos reads them from here.</summary>
internal sealed class Workspace
{
    /// <summary>The most todos that <see cref="ChangedSince"/> lists for a list that has come or gone.</summary>
    private const int MostListed = 1024;

    private Workspace(
        Guid user, long version, ImmutableArray<ListSnapshot> lists, ImmutableArray<ListSnapshot> deletedLists) =>
        (User, Version, Lists, DeletedLists) = (user, version, lists, deletedLists);

    public static Workspace Empty { get; } = new(Guid.Empty, 0, [], []);

    public Guid User { get; }

    /// <summary>The database version of the last commit that changed this workspace.</summary>
    public long Version { get; }

    /// <summary>The person's default list, their other lists in order, then those shared with them.</summary>
    public ImmutableArray<ListSnapshot> Lists { get; }

    /// <summary>The person's own lists that are in the trash.</summary>
    public ImmutableArray<ListSnapshot> DeletedLists { get; }

    /// <summary>The hub makes sure of one before it hands out a workspace.</summary>
    public ListSnapshot DefaultList => Lists[0];

    public bool HasDefaultList => Lists is [{ List: { IsDefault: true } first }, ..] && first.OwnerId == User;

    public static Workspace Of(Guid user, long version, IEnumerable<ListSnapshot> lists)
    {
        var visible = lists
            .Where(list => Access.RoleOf(user, list.List) != Role.None)
            .OrderBy(list => (list.List.OwnerId != user, !list.List.IsDefault, list.List.Order, list.Id))
            .ToLookup(list => list.List.DeletedAt is null);
        return new(user, version, [.. visible[true]], [.. visible[false]]);
    }

    /// <summary>The same lists, each in its newest snapshot. For when only todos have changed.</summary>
    public Workspace With(long version, Func<ListSnapshot, ListSnapshot> newest) =>
        new(User, version, ImmutableArray.CreateRange(Lists, newest), ImmutableArray.CreateRange(DeletedLists, newest));

    public Role RoleIn(Guid listId) => FindList(listId) is { } list ? Access.RoleOf(User, list.List) : Role.None;

    /// <summary>A list that is not in the trash.</summary>
    public ListSnapshot? FindList(Guid id) => Find(Lists, id);

    public ListSnapshot? FindStoredList(Guid id) => Find(Lists, id) ?? Find(DeletedLists, id);

    /// <summary>A todo that is not in the trash.</summary>
    public TodoItem? Find(Guid id) => FindTodo(Lists, id) is { IsLive: true } todo ? todo : null;

    public TodoItem? FindStored(Guid id) => FindTodo(Lists, id) ?? FindTodo(DeletedLists, id);

    /// <summary>
    /// The ids of the todos that may differ from another workspace of the same person, older or newer, with repeats.
    /// Null when that is not known, or is too many to be worth listing.
    /// </summary>
    public List<Guid>? ChangedSince(Workspace other, Guid? onlyInList = null)
    {
        List<Guid> ids = [];
        var common = 0;
        foreach (var list in Lists)
        {
            var counterpart = other.FindList(list.Id);
            common += counterpart is null ? 0 : 1;
            if ((onlyInList ?? list.Id) != list.Id)
                continue;
            if (!(counterpart is null ? CollectAll(list, ids) : list.CollectChanges(counterpart, ids)))
                return null;
        }

        foreach (var list in common == other.Lists.Length ? [] : other.Lists)
        {
            if ((onlyInList ?? list.Id) == list.Id && FindList(list.Id) is null && !CollectAll(list, ids))
                return null;
        }

        return ids;
    }

    private static bool CollectAll(ListSnapshot list, List<Guid> ids)
    {
        if (list.Stored.Count > MostListed)
            return false;
        ids.AddRange(list.Stored.Select(todo => todo.Id));
        return true;
    }

    private static ListSnapshot? Find(ImmutableArray<ListSnapshot> lists, Guid id)
    {
        foreach (var list in lists)
        {
            if (list.Id == id)
                return list;
        }

        return null;
    }

    private static TodoItem? FindTodo(ImmutableArray<ListSnapshot> lists, Guid id)
    {
        foreach (var list in lists)
        {
            if (list.Stored.Find(id) is { } todo)
                return todo;
        }

        return null;
    }
}
