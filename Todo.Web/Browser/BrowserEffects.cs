using System.Collections.Immutable;
using Fluxor;
using Microsoft.JSInterop;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Browser;

/// <summary>Has the browser remember the choices that outlast a reload.</summary>
internal sealed class BrowserEffects(IJSRuntime js, IState<TodoState> state)
{
    /// <summary>The collapsed todos as the browser knows them.</summary>
    private ImmutableHashSet<Guid> _collapsed = [];

    [EffectMethod]
    public Task PutInUrlAsync(DetailsChosen chosen, IDispatcher _)
    {
        js.Tell("keepInUrl", "todo", chosen.Id);
        return Task.CompletedTask;
    }

    [EffectMethod]
    public Task NoteCollapsedAsync(CollapsedRestored restored, IDispatcher _)
    {
        _collapsed = restored.Ids;
        return Task.CompletedTask;
    }

    [EffectMethod(typeof(CollapsedChanged))]
    public Task KeepCollapsedAsync(IDispatcher _) => KeepCollapsedAsync();

    /// <summary>A change expands a parent that gets a subtask.</summary>
    [EffectMethod(typeof(CommandAnswered))]
    public Task KeepExpandedAsync(IDispatcher _) => KeepCollapsedAsync();

    private Task KeepCollapsedAsync()
    {
        (var known, _collapsed) = (_collapsed, state.Value.Collapsed);
        foreach (var id in known == _collapsed ? [] : known.SymmetricExcept(_collapsed))
            js.Tell("keepCollapsed", id, _collapsed.Contains(id));
        return Task.CompletedTask;
    }
}
