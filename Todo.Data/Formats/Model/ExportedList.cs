using Todo.State.Snapshots;

namespace Todo.Data.Formats.Model;

/// <summary>A list as an export gives it. Someone else's default list, shared, is an ordinary one.</summary>
internal sealed record ExportedList(Guid Id, string Name, bool IsDefault = false)
{
    public static ExportedList Of(ListSnapshot list, Workspace workspace) => new(list.Id, list.List.Name, list == workspace.DefaultList);
}
