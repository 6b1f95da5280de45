using Todo.State.Lists;

namespace Todo.State.Views;

/// <summary>What the page shows of a list, apart from its todos.</summary>
internal sealed record ListInfo(Guid Id, string Name, bool IsDefault, Role Role, bool IsShared)
{
    public Guid OwnerId { get; init; }

    public bool CanEdit => Role >= Role.Editor;

    /// <summary>Whether the person may move and delete the list.</summary>
    public bool CanMove => Role == Role.Owner && !IsDefault;
}
