using System.Globalization;

namespace Todo.State.Snapshots;

/// <summary>
/// Names one commit for good. A version alone does not, since a restored database uses its later numbers again. So
/// whatever a client holds, such as an ETag or an event's id, is a stamp.
/// </summary>
/// <param name="Version">The commit's version.</param>
/// <param name="Timeline">The random id of the commit's stretch of <see cref="History"/>.</param>
internal readonly record struct Stamp(long Version, long Timeline)
{
    /// <summary>The timeline of the commits from before there were timelines. Their stamps are bare numbers.</summary>
    public const long FirstTimeline = 0;

    public string TimelineText => Timeline.ToString("x", CultureInfo.InvariantCulture);

    /// <summary>Reads what <see cref="ToString"/> writes. Null for any other text.</summary>
    public static Stamp? Parse(string text)
    {
        var parts = text.Split('-', 2);
        return long.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var version)
            ? Parse(version, parts.ElementAtOrDefault(1))
            : null;
    }

    /// <summary>Null if the timeline is neither null nor a <see cref="TimelineText"/>.</summary>
    public static Stamp? Parse(long version, string? timeline) =>
        long.TryParse(timeline ?? "0", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var id)
            ? new(version, id)
            : null;

    public override string ToString() => Timeline == FirstTimeline ? $"{Version}" : $"{Version}-{TimelineText}";
}
