using Todo.State.Rules;

namespace Todo.State.Commands;

/// <summary>Puts a todo, with its subtasks, next to or under another todo.</summary>
/// <param name="Id">The todo that moves.</param>
/// <param name="Where">Where the todo goes, as seen from the target.</param>
/// <param name="TargetId">The target: the todo to go before, after or under.</param>
public sealed record PlaceTodo(Guid Id, Placement Where, Guid TargetId) : Command
{
    internal override void Decide(Draft draft) => new PlaceTodos([Id], Where, TargetId).Decide(draft);
}

/// <summary>Where a todo or list goes, as seen from a target.</summary>
public enum Placement
{
    /// <summary>Just before the target.</summary>
    Before,

    /// <summary>Just after the target.</summary>
    After,

    /// <summary>As the target's last subtask.</summary>
    Under,
}
