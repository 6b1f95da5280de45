using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.State.Commands;

/// <summary>Turns new todos into stored ones, for an add and for an import.</summary>
internal static class Adding
{
    /// <summary>Adds the todos whose ids are new, and returns them as they were added.</summary>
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
                var message = $"{Wording.Quote(todo.Title)}: {refused.Message}";
                throw new RefusedException(refused.Refusal with { Message = message });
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
                Content = todo.Content.Normalized(),
                Completed = todo.Completed,
                CompletedAt = todo.Completed ? todo.CompletedAt ?? draft.GivenAt : null,
                Order = todo.Order ?? draft.NextOrder(listId, todo.ParentId),
                Round = todo.Round,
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
            return draft.Find(parentId) is null && byId.TryGetValue(parentId, out var later)
                ? ListOf(later, depth + 1)
                : draft.RequireParent(parentId).ListId;
        }
    }
}
