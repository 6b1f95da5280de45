using System.Globalization;
using NodaTime;

namespace Todo.State.Dates;

/// <summary>When a todo is due: a calendar date that is the same in every zone, or a time in an IANA zone.</summary>
public sealed record Due
{
    private Due(DateOnly date, DateTimeOffset? time, string? zone) => (Date, Time, Zone) = (date, time, zone);

    /// <summary>The date; where there is a time, the date in <see cref="Zone"/>.</summary>
    public DateOnly Date { get; }

    /// <summary>The time, with the offset that <see cref="Zone"/> has then.</summary>
    public DateTimeOffset? Time { get; }

    /// <summary>The IANA zone of <see cref="Time"/>.</summary>
    public string? Zone { get; }

    /// <summary>What the clock shows in <see cref="Zone"/>.</summary>
    internal TimeOnly? Clock => Time is { } time ? TimeOnly.FromDateTime(time.DateTime) : null;

    /// <summary>Due on a date, at no particular time.</summary>
    public static Due On(DateOnly date) => new(date, null, null);

    /// <summary>Due at an instant, kept to the second.</summary>
    /// <exception cref="ArgumentException">The zone is not an IANA zone.</exception>
    public static Due At(DateTimeOffset time, string zone)
    {
        var local = Zones.Convert(time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond)), zone);
        return new(DateOnly.FromDateTime(local.DateTime), local, zone);
    }

    /// <summary>
    /// Due when the clock shows a time. A time that a clock change skips moves forward. Of a time that comes twice, the
    /// first counts.
    /// </summary>
    /// <exception cref="ArgumentException">The zone is not an IANA zone.</exception>
    public static Due At(DateOnly date, TimeOnly time, string zone) =>
        At(InstantOf(date.ToDateTime(time), zone), zone);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    internal static Due Parse(string text, string? zone) => zone is null
        ? On(DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture))
        : At(DateTimeOffset.Parse(text, CultureInfo.InvariantCulture), zone);

    /// <summary>The date on which the due falls for someone in <paramref name="zone"/>.</summary>
    internal DateOnly DateIn(string zone) => Time is { } time ? Zones.DateAt(time, zone) : Date;

    /// <summary>The same time of day, if there is one, on another date.</summary>
    internal Due MovedTo(DateOnly date) => Clock is { } clock ? At(date, clock, Zone!) : On(date);

    /// <summary><c>2031-03-09</c>, or <c>2031-03-09T09:00:00-04:00</c>.</summary>
    public override string ToString() =>
        Time?.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture)
        ?? Date.ToString("O", CultureInfo.InvariantCulture);

    private static DateTimeOffset InstantOf(DateTime clock, string zone) =>
        Zones.Get(zone).AtLeniently(LocalDateTime.FromDateTime(clock)).ToInstant().ToDateTimeOffset();
}
