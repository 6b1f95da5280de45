using System.Globalization;
using Microsoft.JSInterop;
using Todo.State.Store;
using Todo.State.Views;
using Todo.Web.Diagnostics;
using Todo.Web.Outbox;
using Todo.Web.Shared;

namespace Todo.Web.Browser;

/// <summary>What the browser says of itself when it connects, and whenever it wakes.</summary>
internal sealed record BrowserClock(DateTimeOffset Now, string? Zone, string? Locale);

/// <summary>Turns what only the browser knows into Fluxor actions: its URL, its viewport and its clock.</summary>
internal sealed class BrowserState(TodoStore store, SeenVersion seen, ConsoleSwitch console) : IScriptApi
{
    [JSInvokable]
    public void Navigate(string url)
    {
        var address = new PageAddress(url);
        console.IsOpen = address.Has("console");
        store.Dispatch(new Navigated(AllViews.At(url), Guid.TryParse(address.Value("todo"), out var id) ? id : null));
    }

    [JSInvokable]
    public void Scroll(int first, int count, Guid? pinned) => store.Dispatch(new Scrolled(new(first, count, pinned)));

    [JSInvokable]
    public void SetClock(BrowserClock clock) => store.Clock.Set(clock.Zone, CultureOf(clock.Locale), clock.Now);

    /// <summary>A sign of life. Its answer, the version that the page shows, comes after all renders so far.</summary>
    [JSInvokable]
    public long Ping() => seen.Tell();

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
}
