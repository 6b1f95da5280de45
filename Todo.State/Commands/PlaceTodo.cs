using Todo.State.Rules;

namespace Todo.State.Commands;

/// <summary>Puts a todo, with its subtasks, next to or under another todo.</summary>
/// <param name="Id">The todo that moves.</param>
/// <param name="Where">Where it goes.</param>
/// <param name="TargetId">The todo that it goes before, after or under.</param>
public sealed record PlaceTodo(Guid Id, Placement Where, Guid TargetId) : Command
{
    internal override void Decide(Draft draft)
    {
        var (todo, target) = (draft.Require(Id), draft.Require(TargetId));
        if (Where == Placement.Under)
            draft.Move(todo, target.ListId, target.Id, draft.NextOrder(target.ListId, target.Id));
        else if (Id != TargetId)
            draft.Move(todo, target.ListId, target.ParentId, draft.OrderBeside(target, Where == Placement.After, todo));
    }
}

/// <summary>Where something goes, as seen from another.</summary>
public enum Placement
{
    /// <summary>Just before it.</summary>
    Before,

    /// <summary>Just after it.</summary>
    After,

    /// <summary>As its last subtask.</summary>
    Under,
}
