using Microsoft.JSInterop;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Diagnostics;

internal sealed record ConsoleTodo(Guid Id, string Title, bool Completed);

/// <summary>Answers <c>todoStore.todos()</c> in the browser's console.</summary>
internal sealed class ConsoleTodos(TodoStore store) : IScriptApi
{
    [JSInvokable]
    public IReadOnlyList<ConsoleTodo> Todos() =>
        [.. store.CurrentView.AllLines().Select(line => new ConsoleTodo(line.Id, line.Title, line.Completed))];
}
