using Fluxor;
using Microsoft.JSInterop;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Browser;

/// <summary>Has the browser remember the choices that outlast a reload.</summary>
internal sealed class BrowserEffects(IJSRuntime js)
{
    [EffectMethod]
    public Task PutInUrlAsync(DetailsChosen chosen, IDispatcher _) => Tell("keepInUrl", "todo", chosen.Id);

    [EffectMethod]
    public Task KeepAsync(CollapsedChanged change, IDispatcher _) =>
        Tell("keepCollapsed", change.Id, change.IsCollapsed);

    private Task Tell(string function, params object?[] arguments)
    {
        js.Tell(function, arguments);
        return Task.CompletedTask;
    }
}
