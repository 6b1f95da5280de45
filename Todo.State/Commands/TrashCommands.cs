using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.State.Commands;

/// <summary>
/// Brings todos back from the trash, to their place and with the subtasks that went with them. A parent that is in the
/// trash too comes back first.
/// </summary>
/// <param name="Ids">The todos.</param>
public sealed record RestoreTodos(params IReadOnlyList<Guid> Ids) : Command
{
    internal override void Decide(Draft draft)
    {
        var wentWith = draft.Workspace.Lists
            .SelectMany(list => list.Trash.Select(id => list.Stored[id]))
            .Where(todo => todo.DeletedWithParent)
            .ToLookup(todo => todo.ParentId);

        foreach (var id in Ids)
        {
            if (draft.Find(id) is { IsLive: false } asked)
            {
                var parents = draft.Ancestors(asked).TakeWhile(above => !above.IsLive && above.ListId == asked.ListId);
                foreach (var each in parents.Reverse().Append(asked).ToList())
                    RestoreInPlace(each.Id);
            }

            draft.Require(id);
        }

        void RestoreInPlace(Guid id)
        {
            if (draft.Find(id) is not { IsLive: false } todo)
                return;
            var parent = todo.ParentId is { } parentId ? draft.Find(parentId) : null;
            Restore(todo with { ParentId = CanTake(parent, todo) ? todo.ParentId : null });
            draft.ReopenAncestors(draft.Require(id));
        }

        bool CanTake(TodoItem? parent, TodoItem todo) =>
            parent is { IsLive: true }
            && parent.ListId == todo.ListId
            && draft.Ancestors(parent).Count() + Height(todo) < Limits.Depth;

        int Height(TodoItem todo) => wentWith[todo.Id].Select(subtask => Height(subtask) + 1).DefaultIfEmpty().Max();

        void Restore(TodoItem todo)
        {
            draft.Put(todo with { DeletedAt = null, DeletedWithParent = false });
            foreach (var subtask in wentWith[todo.Id].Where(subtask => draft.Find(subtask.Id) is { IsLive: false }))
                Restore(subtask);
        }
    }
}

/// <summary>Removes for good what went to the trash of the sender's own lists up to a time.</summary>
internal sealed record EmptyTrash(DateTimeOffset DeletedBy) : Command
{
    internal override bool NeedsSeenVersions => true;

    internal override void Decide(Draft draft)
    {
        foreach (var list in draft.Workspace.Lists.Where(list => draft.Workspace.RoleIn(list.Id) == Role.Owner))
            RemoveTodos(draft, [.. list.Trash.Select(id => list.Stored[id])]);

        foreach (var list in draft.Workspace.DeletedLists.Where(list => list.List.DeletedAt <= DeletedBy))
        {
            if (!draft.WasSeen(list.List.Version) || !list.Stored.All(todo => draft.WasSeen(todo.Version)))
                continue;
            foreach (var todo in list.Stored)
                draft.Remove(todo);
            draft.Remove(list.List);
        }
    }

    /// <summary>
    /// An unseen todo stays in the trash with its parents. So do the subtasks that were deleted along with a todo that
    /// stays.
    /// </summary>
    private void RemoveTodos(Draft draft, List<TodoItem> trash)
    {
        var staying = trash
            .Where(todo => !draft.WasSeen(todo.Version))
            .SelectMany(todo => draft.Ancestors(todo).Prepend(todo))
            .Select(todo => todo.Id)
            .ToHashSet();
        foreach (var todo in trash.Where(todo => todo.DeletedAt <= DeletedBy && !Stays(todo)).ToList())
            draft.Remove(todo);

        bool Stays(TodoItem todo) => staying.Contains(todo.Id) || (WentWith(todo) is { } parent && Stays(parent));

        TodoItem? WentWith(TodoItem todo) => todo.DeletedWithParent ? draft.Ancestors(todo).FirstOrDefault() : null;
    }
}
