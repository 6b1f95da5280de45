using System.Security.Cryptography;
using Todo.State.Lists;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>Moving and deleting, where subtasks go with their parent.</summary>
internal static class Tree
{
    /// <summary>
    /// A todo's parents, nearest first. The walk stops past the greatest depth, since a draft may hold a cycle until
    /// its structure is checked.
    /// </summary>
    public static IEnumerable<TodoItem> Ancestors(this Draft draft, TodoItem todo)
    {
        for (var depth = 0; depth <= Limits.Depth && todo.ParentId is { } id && draft.Find(id) is { } parent; depth++)
            yield return todo = parent;
    }

    /// <summary>A todo's live subtasks at every depth.</summary>
    public static List<TodoItem> Descendants(this Draft draft, TodoItem todo)
    {
        List<TodoItem> found = [.. draft.Subtasks(todo.Id)];
        for (var i = 0; i < found.Count; i++)
            found.AddRange(found[i].Id == todo.Id ? throw Structure.Cycle() : draft.Subtasks(found[i].Id));
        return found;
    }

    /// <summary>Leaves out each todo that has an ancestor among the others.</summary>
    public static List<TodoItem> Outermost(this Draft draft, IReadOnlyList<TodoItem> todos)
    {
        var ids = todos.Select(todo => todo.Id).ToHashSet();
        return [.. todos.Where(todo => todo.ParentId is null || !draft.Ancestors(todo).Any(IsAmongThem))];

        bool IsAmongThem(TodoItem todo) => ids.Contains(todo.Id);
    }

    public static void Move(this Draft draft, TodoItem todo, Guid listId, Guid? parentId, double order)
    {
        draft.RequireList(listId, Role.Editor);
        var moved = todo with { ListId = listId, ParentId = parentId, Order = order };
        if (draft.Ancestors(moved).Any(above => above.Id == todo.Id))
            throw Structure.Cycle();

        if (listId != todo.ListId)
            draft.LeaveCopyForOwner(todo, listId);
        foreach (var subtask in listId == todo.ListId ? [] : draft.Descendants(todo))
            draft.Put(subtask with { ListId = listId });
        draft.Put(moved);
        if (parentId != todo.ParentId)
            draft.ReopenAncestors(moved);
    }

    /// <summary>
    /// An editor can move a todo to where the list's owner cannot fetch it back. For that owner it is a delete, so a
    /// copy goes to the list's trash. The copies' ids are derived from the commit, which keeps the rules pure.
    /// </summary>
    private static void LeaveCopyForOwner(this Draft draft, TodoItem todo, Guid destination)
    {
        if (Access.RoleOf(draft.FindList(todo.ListId)!.OwnerId, draft.FindList(destination)!) >= Role.Editor)
            return;

        foreach (var subtask in draft.Descendants(todo))
            draft.Put(Copy(subtask) with { ParentId = IdOfCopy(subtask.ParentId!.Value), DeletedWithParent = true });
        draft.Put(Copy(todo));

        TodoItem Copy(TodoItem each) => each with { Id = IdOfCopy(each.Id), Uid = null, DeletedAt = draft.Now };

        Guid IdOfCopy(Guid id) =>
            new(SHA256.HashData([.. "copy"u8, .. id.ToByteArray(), .. BitConverter.GetBytes(draft.Version)])[..16]);
    }

    public static void Delete(this Draft draft, IReadOnlyList<TodoItem> todos)
    {
        foreach (var todo in draft.Outermost(todos))
        {
            foreach (var subtask in draft.Descendants(todo))
                draft.Put(subtask with { DeletedAt = draft.Now, DeletedWithParent = true });
            draft.Put(todo with { DeletedAt = draft.Now });
        }
    }
}
