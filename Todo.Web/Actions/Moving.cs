using Todo.State.Commands;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;
using Todo.State.Views;
using Todo.Web.Changes;

namespace Todo.Web.Actions;

internal enum Direction
{
    Up,
    Down,
    In,
    Out,
}

/// <summary>
/// Moves todos by one step, as seen in a view. Those with the same parent move as one. Where there is nowhere to go,
/// nothing changes.
/// </summary>
internal sealed record MoveTodos(IReadOnlyList<Guid> Ids, Direction Direction, string View) : Command, IHasShortcuts
{
    public static IEnumerable<Shortcut> Shortcuts =>
    [
        new("Move up", Step(Direction.Up), "Alt+ArrowUp"),
        new("Move down", Step(Direction.Down), "Alt+ArrowDown"),
        new("Make a subtask of the line above", Step(Direction.In), "]", "Alt+ArrowRight"),
        new("Move out of its parent", Step(Direction.Out), "[", "Alt+ArrowLeft"),
    ];

    internal override void Decide(Draft draft)
    {
        var todos = draft.Outermost([.. Ids.Select(id => draft.Require(id))]).OrderBy(Place.Of);
        foreach (var siblings in todos.GroupBy(todo => (todo.ListId, todo.ParentId)))
        {
            var (where, target) = Direction switch
            {
                Direction.Up => (Placement.Before, Sibling(draft, siblings.First(), -1)),
                Direction.Down => (Placement.After, Sibling(draft, siblings.Last(), +1)),
                Direction.In => (Placement.Under, Sibling(draft, siblings.First(), -1)),
                _ => (Placement.After, siblings.Key.ParentId),
            };
            if (target is { } targetId)
                new PlaceTodos([.. siblings.Select(todo => todo.Id)], where, targetId).Decide(draft);
        }
    }

    private static MoveTodos Step(Direction direction) => new(Blank.Selection, direction, Blank.View);

    /// <summary>The nearest sibling above or below that the view shows. Only a list in its own order has any.</summary>
    private Guid? Sibling(Draft draft, TodoItem todo, int step)
    {
        if (AllViews.At(View) is not ListView { Sort: Sort.Manual } view)
            return null;
        var list = draft.Workspace.FindList(todo.ListId)!;
        var siblings = list.PlacesUnder(todo.ParentId);
        for (var at = siblings.IndexOf(new(todo.Order, todo.Id)) + step; at >= 0 && at < siblings.Count; at += step)
        {
            if (view.Passes(list.Stored[siblings[at].Id]))
                return siblings[at].Id;
        }

        return null;
    }
}

/// <summary>Moves one of the sender's lists up or down by one in the sidebar.</summary>
internal sealed record MoveList(Guid Id, bool Up) : Command
{
    internal override void Decide(Draft draft)
    {
        var list = draft.RequireList(Id, Role.Owner);
        var movable = draft.Workspace.Lists.Select(each => each.List)
            .Where(each => each.OwnerId == list.OwnerId && !each.IsDefault).ToList();
        if (movable.ElementAtOrDefault(movable.IndexOf(list) + (Up ? -1 : 1)) is { } neighbour)
            new PlaceList(Id, Up ? Placement.Before : Placement.After, neighbour.Id).Decide(draft);
    }
}
