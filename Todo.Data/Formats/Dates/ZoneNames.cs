using NodaTime;
using NodaTime.TimeZones;
using Todo.Data.Formats.Model;
using Todo.State.Dates;

namespace Todo.Data.Formats.Dates;

/// <summary>Finds the IANA zone that another program means.</summary>
internal static class ZoneNames
{
    private static readonly Dictionary<string, string> Known = DateTimeZoneProviders.Tzdb.Ids
        .Select(id => KeyValuePair.Create(id, id))
        .Concat(TzdbDateTimeZoneSource.Default.WindowsToTzdbIds)
        .DistinctBy(name => name.Key, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Finds a zone by its IANA or Windows name, which may end a path such as
    /// <c>/mozilla.org/20050126_1/Europe/Oslo</c>.
    /// </summary>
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

    /// <summary>
    /// A zone that has these offsets from UTC in the coming year. The importing person's zone is tried first.
    /// </summary>
    public static string? WithOffsets(IReadOnlySet<TimeSpan> offsets, ImportOptions options)
    {
        var zones = TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.Values.Order(StringComparer.Ordinal);
        return zones.Prepend(options.Zone).FirstOrDefault(zone => offsets.SetEquals(OffsetsOf(zone)));

        IEnumerable<TimeSpan> OffsetsOf(string zone) =>
            Enumerable.Range(0, 4).Select(quarter => Zones.Convert(options.Now.AddMonths(3 * quarter), zone).Offset);
    }
}
