using Todo.State.Reactive;
using Todo.State.Store;

namespace Todo.Web.Diagnostics;

/// <summary>Whether a tab's render console is open, which its URL decides.</summary>
internal sealed class ConsoleSwitch(TodoStore store)
{
    private readonly Observable<bool> _isOpen = store.Graph.Observable(false, "console is open");

    public bool IsOpen
    {
        get => _isOpen.Value;
        set => _isOpen.Value = value;
    }
}
