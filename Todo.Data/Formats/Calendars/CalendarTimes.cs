using System.Globalization;
using Ical.Net.DataTypes;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Parsing;
using Todo.State.Dates;

namespace Todo.Data.Formats.Calendars;

/// <summary>Reads a calendar's dates, and times in UTC, in a zone or floating. The last two take the importer's zone where they name none.</summary>
internal sealed class CalendarTimes(ImportContext context)
{
    private const int MostDefinitions = 1_000;

    private readonly Dictionary<string, string> _defined = [];

    /// <summary>The end of a duration, or null if there is none that can be read.</summary>
    public static Due? After(Due? start, string? duration)
    {
        try
        {
            if (start is null || duration is null || Duration.Parse(duration)?.ToTimeSpanUnspecified() is not { } span)
                return null;
            var day = start.MovedTo(start.Date.AddDays(span.Days));
            return day.Time is not { } time ? day : day.Date.Year is < 3 or > 9997 ? null : Due.At(time + (span - TimeSpan.FromDays(span.Days)), day.Zone!);
        }
        catch (Exception error) when (error is FormatException or ArgumentException or OverflowException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Outlook gives zones names of its own. Such a zone is matched by the offsets of its latest rules.</summary>
    public void Define(IcsComponent zone)
    {
        if (zone["TZID"] is not { } name || ZoneNames.Find(name) is not null || _defined.Count == MostDefinitions)
            return;
        var offsets = zone.Children.GroupBy(rule => rule.Name).Select(rules => OffsetOf(rules.MaxBy(rule => rule["DTSTART"] ?? "", StringComparer.Ordinal)!)).OfType<TimeSpan>();
        _defined[name] = ZoneNames.Find(zone["X-LIC-LOCATION"] ?? "") ?? ZoneNames.WithOffsets(offsets.ToHashSet(), context.Options) ?? name;
    }

    public bool KnowsZoneOf(IcsProperty? property) => property?.Parameters.Get("TZID") is not { } name || _defined.ContainsKey(name) || ZoneNames.Find(name) is not null;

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
        return date.Time is null || "DATE".Equals(property.Parameters.Get("VALUE"), StringComparison.OrdinalIgnoreCase)
            ? Due.On(date.Date)
            : date.ToDue(context.ZoneOf(entry, _defined.GetValueOrDefault(name, name)));
    }

    private static TimeSpan? OffsetOf(IcsComponent rule) =>
        rule["TZOFFSETTO"] is [var sign, _, _, _, _, ..] text && TimeSpan.TryParseExact(text.AsSpan(1, 4), "hhmm", CultureInfo.InvariantCulture, out var offset)
            ? sign == '-' ? -offset : offset
            : null;
}
