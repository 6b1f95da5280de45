using System.Collections.Immutable;
using System.Reflection;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Commands;

/// <summary>
/// Puts back the fields that a commit changed, and leaves the others as they are now. The command is refused where
/// someone has changed such a field since. Undo reverts a change, and redo reverts the undo.
/// </summary>
/// <param name="Of">The id of the change to take back.</param>
internal record Revert(Guid Of) : Command
{
    private static readonly PropertyInfo[] ContentFields = typeof(TodoContent).GetProperties();

    /// <summary>
    /// What the change did. Where the sender does not have this, the writer reads it from the change's receipt.
    /// </summary>
    internal ChangeSet? Changes { get; init; }

    internal override IEnumerable<Guid> NewIds =>
        Changes is null ? [] : Changes.Todos.Where(change => change.After is null).Select(change => change.Latest.Id)
            .Concat(Changes.Lists.Where(change => change.After is null).Select(change => change.Latest.Id));

    internal override void Decide(Draft draft)
    {
        if (Changes is null)
        {
            throw new RefusedException(
                new(RefusalKind.NotFound, "That change is too old or too large to be undone now."));
        }

        foreach (var change in Changes.Lists.Where(change => change.Before is not null))
            RevertList(draft, change.Before!, change.After);
        foreach (var change in Changes.Todos)
            RevertTodo(draft, change);
        KeepTheRules(draft, Changes);
        foreach (var change in Changes.Lists.Where(change => change.Before is null))
            RemoveList(draft, change.Latest);
    }

    /// <summary>After what has happened around a todo since, its old fields may break the usual rules.</summary>
    private static void KeepTheRules(Draft draft, ChangeSet reverted)
    {
        var ownLists = reverted.Lists.Select(change => change.Latest.Id).ToHashSet();
        var versions = reverted.Todos.ToDictionary(change => change.Latest.Id, change => change.Latest.Version);
        foreach (var (was, todo) in draft.Changes().Todos)
        {
            RequireLiveList(was);
            RequireLiveList(todo);
            if (todo is not { IsLive: true })
                continue;

            // An import can leave an open todo under a completed one. What was like that then may be so again.
            bool IsNewer(TodoItem other) => !versions.ContainsKey(other.Id) && other.Version > versions[todo.Id];
            var stoodSo = was is { IsLive: true } && (was.ParentId, was.Completed) == (todo.ParentId, todo.Completed);
            if (stoodSo)
                continue;
            if (draft.Ancestors(todo).Any(above => above.Completed && IsNewer(above)))
                draft.ReopenAncestors(todo);
            if (todo.Completed && draft.Descendants(todo).Exists(subtask => !subtask.Completed && IsNewer(subtask)))
                throw Conflict($"{Wording.Quote(todo.Title)} has got an open subtask since, so it was left open.");
        }

        void RequireLiveList(TodoItem? todo)
        {
            var list = todo is null ? null : draft.FindList(todo.ListId);
            if (list is { DeletedAt: not null } && !ownLists.Contains(list.Id))
                throw Conflict($"The list {Wording.Quote(list.Name)} has been deleted since. Restore it first.");
        }
    }

    private static void RevertTodo(Draft draft, Change<TodoItem> change)
    {
        var (before, after, name) = (change.Before, change.After, change.Latest.Title);
        var now = draft.Find(change.Latest.Id);
        if (after is null)
        {
            if (now is null)
                draft.Put(draft.IsTaken(before!.Id) ? throw ChangedSince(name) : before);
        }
        else if (before is null)
        {
            if (now is null && draft.Workspace.FindStoredList(after.ListId) is not null && !draft.IsTaken(after.Id))
                return;
            if (now is null || !IsAsAdded(now, after))
                throw ChangedSince(name);
            draft.Remove(now);
        }
        else
        {
            if (now is null || (after.IsLive && !now.IsLive))
                throw ChangedSince(name);
            draft.Put(Reverted(before, after, now));
        }
    }

    /// <summary>
    /// Whether a todo is as it was added, but for its order, which changes when siblings are renumbered.
    /// </summary>
    private static bool IsAsAdded(TodoItem now, TodoItem added) =>
        now with { Version = added.Version, ChangedAt = added.ChangedAt, Order = added.Order } == added;

    private static TodoItem Reverted(TodoItem before, TodoItem after, TodoItem now)
    {
        // Fields that only make sense together are put back together.
        var (listId, parentId) = Field(todo => (todo.ListId, todo.ParentId));
        var (due, repeat, round) = Field(todo => (todo.Due, todo.Repeat, todo.Round));
        var (completed, live) = (Field(todo => todo.Completed), Field(todo => todo.IsLive));
        return now with
        {
            ListId = listId,
            ParentId = parentId,
            Order = Field(todo => todo.Order),
            Content = Reverted(before.Content, after.Content, now.Content),
            Due = due,
            Repeat = repeat,
            Round = round,
            Completed = completed,
            CompletedAt = (completed == now.Completed ? now : before).CompletedAt,
            DeletedAt = (live == now.IsLive ? now : before).DeletedAt,
            DeletedWithParent = (live == now.IsLive ? now : before).DeletedWithParent,
        };

        T Field<T>(Func<TodoItem, T> field) => Pick(field(before), field(after), field(now), now.Title);
    }

    /// <summary>Each field of the content is put back by itself, whichever fields the record has.</summary>
    private static TodoContent Reverted(TodoContent before, TodoContent after, TodoContent now)
    {
        if (before == after)
            return now;

        object reverted = now;
        foreach (var field in ContentFields)
        {
            var value = Pick(field.GetValue(before), field.GetValue(after), field.GetValue(now), now.Title);
            field.SetValue(reverted, value);
        }

        return (TodoContent)reverted;
    }

    private static void RevertList(Draft draft, TodoList before, TodoList? after)
    {
        var now = draft.FindList(before.Id);
        if (after is null || now is null)
        {
            draft.Put(now ?? (after is null && !draft.IsTaken(before.Id) ? before : throw ChangedSince(before.Name)));
            return;
        }

        var members = before.Members.Keys.Union(after.Members.Keys).Union(now.Members.Keys)
            .Select(user => KeyValuePair.Create(user, Field(list => list.Members.GetValueOrDefault(user))))
            .Where(member => member.Value != Role.None);
        draft.Put(now with
        {
            Name = Field(list => list.Name),
            Order = Field(list => list.Order),
            DeletedAt = Field(list => list.DeletedAt),
            Members = members.ToImmutableDictionary(),
        });

        T Field<T>(Func<TodoList, T> field) => Pick(field(before), field(after), field(now), now.Name);
    }

    private static void RemoveList(Draft draft, TodoList added)
    {
        if (draft.Workspace.FindStoredList(added.Id) is not { } list)
            return;
        if (list.List.Name != added.Name || list.Stored.Any(todo => draft.Find(todo.Id)?.ListId == added.Id))
            throw ChangedSince(added.Name);
        draft.Remove(list.List);
    }

    private static T Pick<T>(T before, T after, T now, string name)
    {
        var same = EqualityComparer<T>.Default;
        if (same.Equals(before, after))
            return now;
        return same.Equals(now, after) || same.Equals(now, before) ? before : throw ChangedSince(name);
    }

    private static RefusedException ChangedSince(string name) =>
        Conflict($"{Wording.Quote(name)} has been changed since, so it was left as it is.");

    private static RefusedException Conflict(string message) => new(new(RefusalKind.Conflict, message));
}
