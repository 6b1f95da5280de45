using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Parsing;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Data.Formats.Calendars;

/// <summary>
/// A VTODO that is being read, and the rounds that are taken out of its repeat. A calendar names each round by its
/// start, and a todo here by its due.
/// </summary>
internal sealed class CalendarSeries(ImportEntry entry, Due? start)
{
    private const int DatesKept = 1_000;

    public ImportEntry Entry => entry;

    /// <summary>The due dates of the rounds that are excepted, done or moved.</summary>
    public HashSet<DateOnly> LeftOut { get; } = [];

    public void Read(IcsComponent todo, CalendarTimes times)
    {
        var repeats = entry is { Rule: not null, Due: not null };
        var isAsStored = OurProperties.StoredRule(todo) is not null;
        foreach (var property in todo.Properties)
        {
            if (property.Name == "EXDATE" && repeats)
            {
                var rounds = property.Value.Split(',', StringSplitOptions.TrimEntries)
                    .Select(value => times.Read(property with { Values = [value] }, entry, "Exdate"));
                LeftOut.UnionWith(rounds.Select(DueDateOf).OfType<DateOnly>());
            }
            else if (property.Name == "EXDATE" || (property.Name == "RDATE" && !isAsStored))
            {
                entry.Keep(property.Name == "EXDATE" ? "Exdate" : "Rdate", property.Value);
            }
        }

        var anchor = todo.Find(start is null ? "DUE" : "DTSTART");
        if (repeats && entry.RepeatStart is null && WrittenDate.Parse(anchor?.Value ?? "") is { } written)
            Series.CountFromStart(entry, start ?? entry.Due!, written.Date);
    }

    /// <summary>The due date of the round that starts at <paramref name="round"/>.</summary>
    public DateOnly? DueDateOf(Due? round)
    {
        if (round is null || entry.Due is not { } due)
            return round?.Date;
        var zone = due.Zone ?? round.Zone ?? Zones.Utc;
        var days = due.Date.DayNumber - (start ?? due).DateIn(zone).DayNumber;
        return RuleDates.Moved(round.DateIn(zone), days);
    }

    public void Finish(ImportContext context)
    {
        if (LeftOut.Contains(entry.Due!.Date))
            context.CountSeriesMovedOn(entry.Line);
        if (LeftOut.Count == 0 || Series.LeaveOut(entry, LeftOut) is not [_, ..] rest)
            return;
        entry.Keep("No round on", string.Join(", ", rest.Take(DatesKept).Select(date => $"{date:O}")));
        context.Warn(
            entry.Line,
            $"The repeat leaves out more dates than it can hold. From {FileDates.InWords(rest[0])} on, they are only "
            + "listed in the notes.");
    }
}
