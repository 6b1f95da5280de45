using NodaTime;
using NodaTime.TimeZones;
using Todo.Data.Formats.Model;
using Todo.State.Dates;

namespace Todo.Data.Formats.Dates;

/// <summary>Finds the IANA zone that another program means.</summary>
internal static class ZoneNames
{
    private static readonly Dictionary<string, string> Known = DateTimeZoneProviders.Tzdb.Ids.Select(id => KeyValuePair.Create(id, id))
        .Concat(TzdbDateTimeZoneSource.Default.WindowsToTzdbIds)
        .DistinctBy(name => name.Key, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>By its IANA or Windows name, which may end a path such as <c>/mozilla.org/20050126_1/Europe/Oslo</c>.</summary>
    public static string? Find(string name)
    {
        while (name.Length is > 0 and < 200)
        {
            if (Known.TryGetValue(name, out var zone))
                return zone;
            name = name.IndexOf('/') is >= 0 and var slash ? name[(slash + 1)..] : "";
        }

        return null;
    }

    /// <summary>A zone that has these offsets from UTC in the course of this year: the importer's, if that has.</summary>
    public static string? WithOffsets(IReadOnlySet<TimeSpan> offsets, ImportOptions options) =>
        TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.Values.Order(StringComparer.Ordinal).Prepend(options.Zone).FirstOrDefault(zone =>
            offsets.SetEquals(Enumerable.Range(0, 4).Select(quarter => Zones.Convert(options.Now.AddMonths(3 * quarter), zone).Offset)));
}
