using NodaTime;

namespace Todo.State.Dates;

/// <summary>IANA time zones, from NodaTime's own database so that every machine agrees.</summary>
internal static class Zones
{
    public const string Utc = "UTC";

    public static bool Exists(string? zone) =>
        zone is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(zone) is not null;

    /// <summary>
    /// Whether every zone can show the times of a year. False for the calendar's first and last year.
    /// </summary>
    public static bool Cover(int year) => year is > 1 and < 9999;

    public static DateTimeZone Get(string zone) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(zone)
        ?? throw new ArgumentException($"'{zone}' is not an IANA time zone, such as Europe/Oslo.", nameof(zone));

    /// <summary>The zone to use where no browser gives one.</summary>
    public static string Of(TimeProvider clock)
    {
        var id = clock.LocalTimeZone.Id;
        if (Exists(id))
            return id;
        return TimeZoneInfo.TryConvertWindowsIdToIanaId(id, out var iana) && Exists(iana) ? iana : Utc;
    }

    public static DateTimeOffset Convert(DateTimeOffset time, string zone)
    {
        // Offsets from before standard time have seconds, which DateTimeOffset cannot hold.
        var seconds = Get(zone).GetUtcOffset(Instant.FromDateTimeOffset(time)).Seconds;
        return time.ToOffset(TimeSpan.FromMinutes(seconds / 60));
    }

    public static DateOnly DateAt(DateTimeOffset time, string zone) =>
        DateOnly.FromDateTime(Convert(time, zone).DateTime);
}
