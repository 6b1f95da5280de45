using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using Todo.State.Dates;
using Todo.State.Rules;

namespace Todo.Web.Api;

/// <summary>Reads a due as the API writes it.</summary>
internal static partial class DueText
{
    private const string NoDate =
        "It must be a date such as 2031-03-09, or a time with its offset such as 2031-03-09T09:00:00-04:00.";

    private const string NoZoneFits = "No time zone has that offset then. Send a timeZone with it.";
    private const string NoOffset = "A time without an offset could be anywhere. Add its offset, or send a timeZone.";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>
    /// Zones with a fractional offset that holds all year. IANA's Etc/GMT zones cover only whole hours.
    /// </summary>
    private static readonly string[] SteadyZones =
    [
        "Asia/Kolkata", "Asia/Tehran", "Asia/Kabul", "Asia/Kathmandu", "Asia/Yangon", "Australia/Eucla",
        "Australia/Darwin", "Pacific/Marquesas",
    ];

    public static string? CheckZone(string? zone) =>
        zone is null || Zones.Exists(zone)
            ? zone
            : throw RefusedException.Invalid("It must be an IANA time zone, such as Europe/Oslo.", "timeZone");

    /// <summary>
    /// Reads a date or a time. Without a zone, a time keeps its offset: in the todo's earlier zone if that zone has the
    /// offset, else in another zone that has.
    /// </summary>
    public static Due? Read(string? text, string? zone, string? earlierZone, string field)
    {
        if (text is null)
            return null;
        if (DateOnly.TryParseExact(text, "yyyy-MM-dd", Invariant, DateTimeStyles.None, out var date))
            return Due.On(date);

        var shape = IsoTime().Match(text);
        var isTime = DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal, out var time);
        if (!shape.Success || !isTime)
            throw RefusedException.Invalid(NoDate, field);
        Values.CheckTime(time, field);
        if (shape.Groups["offset"].Success)
        {
            return Due.At(
                time, zone ?? ZoneThatFits(time, earlierZone) ?? throw RefusedException.Invalid(NoZoneFits, field));
        }

        return Due.At(
            DateOnly.FromDateTime(time.DateTime),
            TimeOnly.FromDateTime(time.DateTime),
            zone ?? earlierZone ?? throw RefusedException.Invalid(NoOffset, field));
    }

    private static string? ZoneThatFits(DateTimeOffset time, string? preferred)
    {
        // The sign in the name of an Etc/GMT zone is the reverse of its offset's sign.
        var nameless = time.Offset == TimeSpan.Zero
            ? Zones.Utc
            : string.Create(Invariant, $"Etc/GMT{-time.Offset.Hours:+0;-0}");
        return SteadyZones.Prepend(nameless).Prepend(preferred).Concat(DateTimeZoneProviders.Tzdb.Ids)
            .FirstOrDefault(zone => Zones.Exists(zone) && Zones.Convert(time, zone!).Offset == time.Offset);
    }

    [GeneratedRegex(
        @"^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,9})?)?"
        + @"(?<offset>Z|[+-][0-9]{2}:?[0-9]{2})?\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex IsoTime();
}
