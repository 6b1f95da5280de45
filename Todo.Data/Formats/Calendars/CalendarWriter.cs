using System.Text;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;
using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;
using VTodo = Ical.Net.CalendarComponents.Todo;

namespace Todo.Data.Formats.Calendars;

/// <summary>Writes every list into one calendar of VTODOs.</summary>
internal static class CalendarWriter
{
    private const int LineBytes = 75;

    public static IEnumerable<string> Write(Workspace workspace)
    {
        yield return "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Todo//Todo//EN\r\n";
        var all = workspace.Lists.SelectMany(list => list.InOrder());
        var zoned = all.Select(todo => todo.Due).OfType<Due>().Where(HasZone);
        foreach (var zone in zoned.GroupBy(due => due.Zone!, due => due.Date))
            yield return Text(Definition(zone.Key, zone.Min()));

        // An imported todo keeps its UID, so that its first calendar recognises it. No two todos may share a UID.
        var uids = all.Where(todo => todo.Uid is { } uid && IsWritable(uid))
            .Where(todo => !Guid.TryParse(todo.Uid, out var id) || workspace.Find(id) is null)
            .DistinctBy(todo => todo.Uid)
            .ToDictionary(todo => todo.Id, todo => todo.Uid!);
        foreach (var list in workspace.Lists)
        {
            var exported = ExportedList.Of(list, workspace);
            foreach (var todo in list.InOrder())
                yield return Text(ComponentOf(todo, exported, id => uids.GetValueOrDefault(id) ?? id.ToString()));
        }

        yield return "END:VCALENDAR\r\n";
    }

    private static bool IsWritable(string uid) =>
        !uid.StartsWith(TextFile.FingerprintPrefix, StringComparison.Ordinal)
        && uid == OurProperties.AsText(uid).Trim();

    private static VTodo ComponentOf(TodoItem todo, ExportedList list, Func<Guid, string> uidOf)
    {
        var component = new VTodo
        {
            Uid = uidOf(todo.Id),
            Summary = OurProperties.AsText(todo.Title),
            Status = todo.Completed ? "COMPLETED" : "NEEDS-ACTION",
            Categories = [.. todo.Tags.Select(OurProperties.AsText)],
            DtStamp = InUtc(todo.ChangedAt),
            Created = InUtc(todo.CreatedAt),
            Completed = todo.CompletedAt is { } completedAt ? InUtc(completedAt) : null,
            Due = todo.Due is { } due ? TimeOf(due) : null,
        };
        if (todo.Priority is { } priority)
            component.Priority = (4 * priority) - 3;

        // A rule counts from DTSTART, which other programs show as the open round.
        // So DTSTART is the due, and the start of the series goes into an X- property.
        if (todo.Repeat is not null)
            component.Start = TimeOf(todo.Due!);

        (string Name, string? Value)[] texts =
        [
            ("DESCRIPTION", todo.Notes),
            ("RRULE", todo.Repeat?.Rule),
            ("RELATED-TO", todo.ParentId is { } parentId ? uidOf(parentId) : null),
        ];
        var properties = texts.Concat(OurProperties.Of(todo, list, component.Uid));
        foreach (var (name, value) in properties.Where(property => property.Value is not null))
            component.AddProperty(name, OurProperties.AsText(value!));
        return component;
    }

    private static CalDateTime InUtc(DateTimeOffset time) => new(time.UtcDateTime);

    private static CalDateTime TimeOf(Due due) =>
        due.Time is not { } time ? new(due.Date) : HasZone(due) ? new(time.DateTime, due.Zone) : InUtc(time);

    // When the clocks go back an hour comes twice. A time with a zone means the first, so the second is written in UTC.
    private static bool HasZone(Due due) =>
        due is { Zone: not (null or Zones.Utc), Date.Year: >= 1970 } && due.MovedTo(due.Date) == due;

    // Ical.Net describes a zone from a given date up to the present, so the date must not lie in the future.
    private static VTimeZone Definition(string zone, DateOnly earliest) =>
        VTimeZone.FromDateTimeZone(
            zone, new DateTime(Math.Min(earliest.Year, 2025), 1, 1), includeHistoricalData: false);

    /// <summary>
    /// Ical.Net 5.2 may fold a line in the middle of an emoji, and escapes a rule given as text, so each line is folded
    /// again.
    /// </summary>
    private static string Text(CalendarComponent component)
    {
        var text = new StringBuilder();
        var unfolded = new ComponentSerializer().SerializeToString(component)!.Replace("\r\n ", "");
        foreach (var line in unfolded.Split("\r\n", StringSplitOptions.RemoveEmptyEntries))
        {
            var whole = line.StartsWith("RRULE:", StringComparison.Ordinal) ? line.Replace("\\", "") : line;
            var bytes = 0;
            for (var i = 0; i < whole.Length;)
            {
                var rune = Rune.GetRuneAt(whole, i);
                if ((bytes += rune.Utf8SequenceLength) > LineBytes)
                {
                    text.Append("\r\n ");
                    bytes = 1 + rune.Utf8SequenceLength;
                }

                text.Append(whole, i, rune.Utf16SequenceLength);
                i += rune.Utf16SequenceLength;
            }

            text.Append("\r\n");
        }

        return text.ToString();
    }
}
