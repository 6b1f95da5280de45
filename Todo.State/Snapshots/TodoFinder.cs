using System.Collections.Immutable;
using Todo.State.Todos;

namespace Todo.State.Snapshots;

/// <summary>
/// The todos of many lists by id, so that finding one need not ask each list. A finder is made from an earlier one at
/// the cost of what has changed.
/// </summary>
internal sealed class TodoFinder
{
    private readonly ImmutableArray<ListSnapshot> _lists;

    private TodoFinder(ImmutableArray<ListSnapshot> lists, TodoMap todos) => (_lists, Todos) = (lists, todos);

    public static TodoFinder Empty { get; } = new([], default);

    public TodoMap Todos { get; }

    public TodoFinder For(ImmutableArray<ListSnapshot> lists)
    {
        var gone = _lists.Except(lists).ToDictionary(list => list.Id);
        List<Guid> dropped = [];
        List<TodoItem> added = [];
        foreach (var list in lists.Except(_lists))
        {
            List<Guid> changed = [];
            if (gone.TryGetValue(list.Id, out var earlier) && list.CollectChanges(earlier, changed))
            {
                gone.Remove(list.Id);
                dropped.AddRange(changed.Where(id => earlier.Stored.Find(id) is not null));
                added.AddRange(changed.Select(list.Stored.Find).OfType<TodoItem>());
            }
            else
            {
                added.AddRange(list.Stored);
            }
        }

        // All are dropped before any is added, since a todo may have moved from one list to another.
        dropped.AddRange(gone.Values.SelectMany(list => list.Stored).Select(todo => todo.Id));
        var kept = dropped.Aggregate(Todos, (todos, id) => todos.With(id, null));
        return new(lists, added.Aggregate(kept, (todos, todo) => todos.With(todo.Id, todo)));
    }
}
