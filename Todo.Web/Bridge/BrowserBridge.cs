using System.Collections.Immutable;
using System.Globalization;
using Fluxor;
using Microsoft.JSInterop;
using Todo.State.Dates;
using Todo.State.Hub;
using Todo.State.Reactive;
using Todo.State.Rules;
using Todo.State.Store;
using Todo.Web.Accounts;
using Todo.Web.Diagnostics;
using Todo.Web.Page;
using Dispatcher = Microsoft.AspNetCore.Components.Dispatcher;

namespace Todo.Web.Bridge;

/// <summary>
/// The server's end of <c>link.js</c>: the page's scripts call these methods, and each becomes a Fluxor action. Typing,
/// focus, drag and storage are the browser's business, so they arrive here rather than as Blazor events.
/// </summary>
internal sealed class BrowserBridge(TodoStore store, IStore fluxor, TabSession session, RenderLog log, IJSRuntime js) : IDisposable
{
    private DotNetObjectReference<BrowserBridge>? _self;
    private Reaction? _reminders;
    private Guid? _anchor;

    public async Task StartAsync(Dispatcher dispatcher)
    {
        try
        {
            var user = await session.StartAsync();
            _self = DotNetObjectReference.Create(this);
            var hello = await js.InvokeAsync<Hello>("todoPage.hello");
            await fluxor.Initialized;

            // The view is set before the todos arrive, so that the page renders once, and as it is meant to be.
            SetClock(hello.Clock);
            Navigate(hello.Url);
            Collapse(hello.Collapsed);
            await store.OpenAsync(user);
            session.Ended.Register(() => dispatcher.InvokeAsync(EndAsync));
            await js.InvokeVoidAsync("todoPage.ready", _self, user);
        }
        catch (StorageException error)
        {
            await js.InvokeVoidAsync("todoPage.failed", error.Message);
        }
        catch (TaskCanceledException) when (session.Ended.IsCancellationRequested)
        {
            await EndAsync();
        }
        catch (Exception error) when (error is JSDisconnectedException or TaskCanceledException)
        {
            // The tab went away while it was starting.
        }
    }

    /// <summary>Carries out entries in order, and gives for each the reason that it was not saved, or null.</summary>
    [JSInvokable]
    public async Task<List<Refusal?>> Send(Entry[] entries)
    {
        List<Refusal?> refusals = [];
        foreach (var entry in entries)
            refusals.Add((await CarryOutAsync(WithKnownZone(entry)))?.Refusal);
        return refusals;
    }

    [JSInvokable]
    public IReadOnlyList<ChipLabel> Preview(Entry entry) => new QuickEntry(store.State, WithKnownZone(entry)).Chips();

    [JSInvokable]
    public void Navigate(string url)
    {
        var address = Address.Parse(url);
        log.SetOpen(address.Console);
        store.Dispatch(new Navigated(address.View, address.OpenId));
    }

    [JSInvokable]
    public void Scroll(int first, int count, Guid? pinned) => store.Dispatch(new Scrolled(new(first, count, pinned)));

    [JSInvokable]
    public void Collapse(IReadOnlyList<Guid> ids) => store.Dispatch(new CollapsedChanged([.. ids]));

    /// <summary>Also serves the browser as a sign of life.</summary>
    [JSInvokable]
    public void SetClock(BrowserClock clock) => store.Clock.Set(clock.Zone, CultureOf(clock.Locale), clock.Now);

    /// <summary>From now on the browser is kept told of the next timed todos, and it does the waiting.</summary>
    [JSInvokable]
    public void WatchReminders() =>
        _reminders ??= store.Graph.Autorun(() => _ = js.InvokeVoidAsync("todoPage.remind", store.Overview.Reminders).AsTask(), "reminders");

    [JSInvokable]
    public IEnumerable<object> Todos() => store.State.Todos.Select(todo => new { todo.Id, todo.Title, todo.Completed });

    [JSInvokable]
    public RenderReport Report() => log.Report();

    public void Dispose()
    {
        _reminders?.Dispose();
        _self?.Dispose();
    }

    private static CultureInfo CultureOf(string? locale)
    {
        try
        {
            return CultureInfo.GetCultureInfo(locale ?? "", predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return CultureInfo.InvariantCulture;
        }
    }

    private Entry WithKnownZone(Entry entry) => Zones.Exists(entry.Zone) ? entry : entry with { Zone = store.Clock.Zone };

    private async Task<Outcome?> CarryOutAsync(Entry entry)
    {
        var selection = store.State.Selection;
        switch (entry)
        {
            case var _ when !store.Shown.IsOpen:
                return new(new Refusal(RefusalKind.Unavailable, "You have been signed out."));
            case { Act: "undo" }:
                return await store.UndoAsync();
            case { Act: "redo" }:
                return await store.RedoAsync();
            case { Act: "select", Id: { } id }:
                _anchor = id;
                return Select(selection.SymmetricExcept([id]));
            case { Act: "selectTo", Id: { } id }:
                _anchor = selection.IsEmpty ? entry.TargetId ?? id : _anchor;
                return Select([.. store.Shown.Between(_anchor ?? id, id)]);
            case { Act: "selectNone" }:
                return Select([]);
            default:
                return new EntryCommands(store, entry).ToCommand() is { } command ? await store.SendAsync(command with { Zone = entry.Zone, GivenAt = entry.At }) : null;
        }

        Outcome? Select(ImmutableHashSet<Guid> ids)
        {
            store.Dispatch(new SelectionChanged(ids));
            return null;
        }
    }

    private async Task EndAsync()
    {
        // The browser is told first, so that it keeps what it has not sent for after the next sign-in.
        var told = js.InvokeVoidAsync("todoPage.ended").AsTask();
        log.SetOpen(false);
        store.Close();
        await told.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
