using System.Globalization;
using Ical.Net.DataTypes;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Parsing;
using Todo.State.Dates;

namespace Todo.Data.Formats.Calendars;

/// <summary>
/// Reads a calendar's dates and times. A time that names no zone, whether in UTC or floating, gets the importing
/// person's zone.
/// </summary>
internal sealed class CalendarTimes(ImportContext context)
{
    private const int MostDefinitions = 1_000;

    private readonly Dictionary<string, string> _defined = [];

    /// <summary>The end of a duration, or null if the start or the duration is missing or unreadable.</summary>
    public static Due? After(Due? start, string? duration)
    {
        try
        {
            if (start is null || duration is null)
                return null;
            if (Duration.Parse(duration)?.ToTimeSpanUnspecified() is not { } span)
                return null;
            var day = start.MovedTo(start.Date.AddDays(span.Days));
            if (day.Time is not { } time)
                return day;
            return day.Date.Year is < 3 or > 9997
                ? null
                : Due.At(time + (span - TimeSpan.FromDays(span.Days)), day.Zone!);
        }
        catch (Exception error)
            when (error is FormatException or ArgumentException or OverflowException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>
    /// Outlook gives zones names of its own. Such a zone is matched by the offsets of its latest rules.
    /// </summary>
    public void Define(IcsComponent zone)
    {
        if (zone["TZID"] is not { } name || ZoneNames.Find(name) is not null || _defined.Count == MostDefinitions)
            return;
        var latestRules = zone.Children
            .GroupBy(rule => rule.Name)
            .Select(rules => rules.MaxBy(rule => rule["DTSTART"] ?? "", StringComparer.Ordinal)!);
        var offsets = latestRules.Select(OffsetOf).OfType<TimeSpan>().ToHashSet();
        _defined[name] = ZoneNames.Find(zone["X-LIC-LOCATION"] ?? "")
            ?? ZoneNames.WithOffsets(offsets, context.Options)
            ?? name;
    }

    public bool KnowsZoneOf(IcsProperty? property) =>
        property?.Parameters.Get("TZID") is not { } name
        || _defined.ContainsKey(name)
        || ZoneNames.Find(name) is not null;

    public Due? Read(IcsProperty? property, ImportEntry entry, string label)
    {
        if (property?.Value is not { Length: > 0 } text)
            return null;
        if (WrittenDate.HasOrder(text) || WrittenDate.Parse(text) is not { } date)
        {
            context.Unreadable(entry, label, text);
            return null;
        }

        var name = property.Parameters.Get("TZID") ?? "";
        var saysDate = "DATE".Equals(property.Parameters.Get("VALUE"), StringComparison.OrdinalIgnoreCase);
        return date.Time is null || saysDate
            ? Due.On(date.Date)
            : date.ToDue(context.ZoneOf(entry, _defined.GetValueOrDefault(name, name)));
    }

    private static TimeSpan? OffsetOf(IcsComponent rule)
    {
        if (rule["TZOFFSETTO"] is not ([var sign, _, _, _, _, ..] and var text))
            return null;
        if (!TimeSpan.TryParseExact(text.AsSpan(1, 4), "hhmm", CultureInfo.InvariantCulture, out var offset))
            return null;
        return sign == '-' ? -offset : offset;
    }
}
