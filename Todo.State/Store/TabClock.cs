using System.Globalization;
using Fluxor;
using Todo.State.Dates;

namespace Todo.State.Store;

/// <summary>The time as the tab's user has it. It tells the store when their day changes.</summary>
internal sealed class TabClock(TimeProvider clock, IDispatcher dispatcher) : IDisposable
{
    private CultureInfo _culture = CultureInfo.InvariantCulture;
    private ITimer? _midnight;

    public string Zone { get; private set; } = Zones.Of(clock);

    /// <summary>How far the browser's clock is ahead of the server's.</summary>
    public TimeSpan Skew { get; private set; }

    public DateTimeOffset Now => clock.GetUtcNow() + Skew;

    /// <summary>Follows a browser's clock. A zone that is not known leaves the server's.</summary>
    public void Set(string? zone, CultureInfo culture, DateTimeOffset now)
    {
        (Zone, _culture, Skew) = (Zones.Exists(zone) ? zone! : Zone, culture, now - clock.GetUtcNow());
        StartDay();
    }

    public void StartDay()
    {
        var today = Zones.DateAt(Now, Zone);
        dispatcher.Dispatch(new CalendarChanged(new(today, Zone, _culture)));

        var context = SynchronizationContext.Current;
        var wait = Due.At(today.AddDays(1), TimeOnly.MinValue, Zone).Time!.Value - Now;
        _midnight?.Dispose();
        wait = TimeSpan.FromSeconds(Math.Max(1, wait.TotalSeconds));
        _midnight = clock.CreateTimer(_ => OnMidnight(context), null, wait, Timeout.InfiniteTimeSpan);
    }

    public void Dispose() => Interlocked.Exchange(ref _midnight, null)?.Dispose();

    private void OnMidnight(SynchronizationContext? context)
    {
        if (context is null)
            StartDay();
        else
            context.Post(_ => { if (_midnight is not null) StartDay(); }, null);
    }
}
