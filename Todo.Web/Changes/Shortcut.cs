using Todo.State.Commands;

namespace Todo.Web.Changes;

/// <summary>A change that a key makes on the focused line. The command palette and the list of keys show it.</summary>
/// <param name="Name">What the palette calls it.</param>
/// <param name="Change">The change, with a <see cref="Blank"/> for the line or the selection.</param>
/// <param name="Keys">As <c>Shortcuts.razor.js</c> writes keys. With none, only the palette offers the change.</param>
internal sealed record Shortcut(string Name, Command Change, params string[] Keys);

/// <summary>A type that declares shortcuts. The page finds all such types by itself.</summary>
internal interface IHasShortcuts
{
    static abstract IEnumerable<Shortcut> Shortcuts { get; }
}
