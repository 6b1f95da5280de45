using Todo.State.Snapshots;

namespace Todo.Data.Formats.Model;

/// <summary>A list in an export. Someone else's default list, if shared, is exported as an ordinary list.</summary>
internal sealed record ExportedList(Guid Id, string Name, bool IsDefault = false)
{
    public static ExportedList Of(ListSnapshot list, Workspace workspace) =>
        new(list.Id, list.List.Name, list == workspace.DefaultList);
}
