using Todo.State.Snapshots;

namespace Todo.Data.Formats;

/// <summary>A list as an export gives it. Someone else's default list, shared, is an ordinary one.</summary>
internal sealed record ListFacts(Guid Id, string Name, bool IsDefault = false)
{
    public static ListFacts Of(ListSnapshot list, Workspace workspace) => new(list.Id, list.List.Name, list == workspace.DefaultList);
}
