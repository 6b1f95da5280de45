using Todo.State.Commands;
using Todo.Web.Changes;

namespace Todo.Web.Actions;

/// <summary>The keys for commands that the page shares with the API.</summary>
internal sealed class EditShortcuts : IHasShortcuts
{
    public static IEnumerable<Shortcut> Shortcuts =>
    [
        new("Delete", new DeleteTodos(Blank.Selection), "Delete", "Ctrl+Backspace"),
        new("Priority 1", new EditTodos(Blank.Selection) { Priority = 1 }, "1"),
        new("Priority 2", new EditTodos(Blank.Selection) { Priority = 2 }, "2"),
        new("Priority 3", new EditTodos(Blank.Selection) { Priority = 3 }, "3"),
        new("No priority", new EditTodos(Blank.Selection) { Priority = null }, "0"),
    ];
}
