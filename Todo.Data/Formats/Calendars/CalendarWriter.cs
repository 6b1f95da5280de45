using System.Globalization;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;
using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Data.Formats.Calendars;

/// <summary>Writes every list into one calendar of VTODOs.</summary>
internal static class CalendarWriter
{
    public static IEnumerable<string> Write(Workspace workspace)
    {
        yield return "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Todo//Todo//EN\r\n";
        var all = workspace.Lists.SelectMany(list => list.InOrder()).ToList();
        var zoned =
            from todo in all
            from zone in new[] { todo.Due?.Zone, todo.Repeat?.Start.Zone }
            where zone is not (null or Zones.Utc)
            group todo.Due!.Date.Year by zone;
        foreach (var years in zoned)
            yield return ZoneDefinition.Write(years.Key, years.Min() - 1);

        // A calendar must hold at least one component.
        if (all.Count == 0)
            yield return ZoneDefinition.Write(Zones.Utc, CalendarTime.FirstYearWithZone);

        // An imported todo keeps its UID, so that its first calendar recognises it. No two todos may share a UID.
        var uids = all.Where(todo => todo.Uid is { } uid && IsWritable(uid))
            .Where(todo => !Guid.TryParse(todo.Uid, out var id) || workspace.Find(id) is null)
            .DistinctBy(todo => todo.Uid)
            .ToDictionary(todo => todo.Id, todo => todo.Uid!);
        foreach (var list in workspace.Lists)
        {
            var exported = ExportedList.Of(list, workspace);
            foreach (var todo in list.InOrder())
                yield return Component(todo, exported, id => uids.GetValueOrDefault(id) ?? id.ToString());
        }

        yield return "END:VCALENDAR\r\n";
    }

    private static bool IsWritable(string uid) =>
        !uid.StartsWith(TextFile.FingerprintPrefix, StringComparison.Ordinal)
        && uid == OurProperties.AsText(uid).Trim();

    private static string Component(TodoItem todo, ExportedList list, Func<Guid, string> uidOf)
    {
        var uid = uidOf(todo.Id);
        var text = new IcsText()
            .Add("BEGIN", "VTODO")
            .AddText("UID", uid)
            .AddText("SUMMARY", todo.Title)
            .Add("STATUS", todo.Completed ? "COMPLETED" : "NEEDS-ACTION")
            .AddInstant("DTSTAMP", todo.ChangedAt)
            .AddInstant("CREATED", todo.CreatedAt)
            .AddInstant("COMPLETED", todo.CompletedAt)
            .Add("PRIORITY", ((4 * todo.Priority) - 3)?.ToString(CultureInfo.InvariantCulture))
            .Add("CATEGORIES", todo.Tags.Count == 0 ? null : string.Join(',', todo.Tags.Select(IcsText.Escaped)))
            .AddText("DESCRIPTION", todo.Notes)
            .AddText("RELATED-TO", todo.ParentId is { } parentId ? uidOf(parentId) : null);
        if (todo.Due is { } due)
            CalendarTime.Of(due).AddTo(text, "DUE");

        var repeat = todo.Repeat is null ? null : StandardRepeat.Of(todo.Repeat, todo.Due!, todo.Round);
        if (repeat is not null)
        {
            repeat.Start.AddTo(text, "DTSTART");
            text.Add("RRULE", repeat.Rule);
            repeat.Except.ForEach(time => time.AddTo(text, "EXDATE"));
            repeat.Dates.ForEach(time => time.AddTo(text, "RDATE"));
        }

        foreach (var (name, value) in OurProperties.Of(todo, list, uid, repeat?.Rule))
            text.AddText(name, value);
        return text.Add("END", "VTODO").ToString();
    }
}
