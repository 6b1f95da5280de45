using Todo.State.Commands;
using Todo.State.Lists;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>Adding, moving and deleting, where subtasks go with their parent.</summary>
internal static class Tree
{
    /// <summary>Nearest first. It stops past the greatest depth, since a draft may hold a cycle until it is checked.</summary>
    public static IEnumerable<TodoItem> Ancestors(this Draft draft, TodoItem todo)
    {
        for (var depth = 0; depth <= Limits.Depth && todo.ParentId is { } id && draft.Find(id) is { } parent; depth++)
            yield return todo = parent;
    }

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
        return [.. todos.Where(todo => todo.ParentId is null || !draft.Ancestors(todo).Any(above => ids.Contains(above.Id)))];
    }

    /// <summary>Adds those that are new, and gives them back.</summary>
    public static List<TodoItem> Add(this Draft draft, IReadOnlyList<NewTodo> todos)
    {
        Dictionary<Guid, NewTodo>? byId = null;
        List<TodoItem> added = new(todos.Count);
        foreach (var todo in todos)
        {
            try
            {
                if (draft.IsNew(todo.Id, draft.Find(todo.Id)))
                    AddOne(todo);
            }
            catch (RefusedException refused) when (todos.Count > 1 && !string.IsNullOrWhiteSpace(todo.Title))
            {
                throw new RefusedException(refused.Refusal with { Message = $"{Wording.Quote(todo.Title)}: {refused.Message}" });
            }
        }

        return added;

        void AddOne(NewTodo todo)
        {
            var listId = draft.RequireList(ListOf(todo, 0), Role.Editor).Id;
            var item = new TodoItem
            {
                Id = todo.Id,
                ListId = listId,
                ParentId = todo.ParentId,
                Title = todo.Title,
                Completed = todo.Completed,
                CompletedAt = todo.Completed ? todo.CompletedAt ?? draft.GivenAt : null,
                Order = todo.Order ?? draft.NextOrder(listId, todo.ParentId),
                Round = todo.Round,
                Priority = todo.Priority,
                Tags = todo.Tags,
                Notes = todo.Notes is { Length: > 0 } notes ? notes : null,
                Uid = todo.Uid,
                CreatedAt = todo.CreatedAt ?? draft.GivenAt,
            };
            added.Add(draft.Scheduled(item, todo.Due, todo.Rule, todo.RepeatStart, todo.RepeatFrom));
            draft.Put(added[^1]);
        }

        Guid ListOf(NewTodo todo, int depth)
        {
            // A chain of parents that is too long, or is a cycle, is refused when the structure is checked.
            if (todo.ListId is not null || todo.ParentId is not { } parentId || depth > Limits.Depth)
                return todo.ListId ?? draft.Workspace.DefaultList.Id;
            byId ??= todos.DistinctBy(each => each.Id).ToDictionary(each => each.Id);
            return draft.Find(parentId) is null && byId.TryGetValue(parentId, out var later) ? ListOf(later, depth + 1) : draft.RequireParent(parentId).ListId;
        }
    }

    public static void Move(this Draft draft, TodoItem todo, Guid listId, Guid? parentId, double order)
    {
        draft.RequireList(listId, Role.Editor);
        var moved = todo with { ListId = listId, ParentId = parentId, Order = order };
        if (draft.Ancestors(moved).Any(above => above.Id == todo.Id))
            throw Structure.Cycle();

        foreach (var subtask in listId == todo.ListId ? [] : draft.Descendants(todo))
            draft.Put(subtask with { ListId = listId });
        draft.Put(moved);
        if (parentId != todo.ParentId)
            draft.ReopenAncestors(moved);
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
