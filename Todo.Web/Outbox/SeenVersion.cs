using Fluxor;
using Microsoft.JSInterop;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Outbox;

/// <summary>
/// Keeps the browser told of the version that its page shows. Each change names that version, so that one such as
/// "Clear completed" touches only what the person saw, however long it waits. The version is not in the markup,
/// where it would cost a render for every change.
/// </summary>
internal sealed class SeenVersion(IState<TodoState> state, IJSRuntime js)
{
    /// <summary>A call for each change would double the messages that a busy list sends to every tab.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private long _told;
    private bool _isTelling;

    private long Current => state.Value.Workspace.Version;

    /// <summary>The current version, for an answer that is about to go to the browser.</summary>
    public long Tell() => _told = Current;

    /// <summary>
    /// The version that the person saw. A live browser that has heard all that it was told has also had the renders
    /// of the last <see cref="Pause"/>.
    /// </summary>
    public long By(ChangeMessage message) => message.IsLive && message.Seen >= _told ? Current : message.Seen;

    [EffectMethod(typeof(WorkspaceChanged))]
    public async Task FollowAsync(IDispatcher _)
    {
        if (_isTelling)
            return;
        for (_isTelling = true; _told < Current; await Task.Delay(Pause))
            js.Tell("showing", Tell());
        _isTelling = false;
    }
}
