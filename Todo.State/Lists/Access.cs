namespace Todo.State.Lists;

/// <summary>
/// What a person may do with a list; each role may do what the lower ones may. The numbers are stored.
/// </summary>
internal enum Role
{
    None = 0,
    Viewer = 1,
    Editor = 2,
    Owner = 3,
}

/// <summary>
/// The one place that decides access. Every read goes through a workspace, which holds only the lists in which the
/// person has a role. Every write goes through a draft, which demands the role that the write needs.
/// </summary>
internal static class Access
{
    /// <summary>
    /// The owner of all lists while there are no accounts. The first account takes this id, and so the existing todos.
    /// </summary>
    public static readonly Guid FirstUser = new("00000000-0000-0000-0000-000000000001");

    public static Role RoleOf(Guid user, TodoList list) =>
        list.OwnerId == user ? Role.Owner
        : list.DeletedAt is not null ? Role.None
        : list.Members.GetValueOrDefault(user, Role.None);
}
