using System.Globalization;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Data.Formats.Calendars;

/// <summary>Reads the VTODOs of an iCalendar file.</summary>
internal sealed partial class CalendarReader(ImportContext context)
{
    private static readonly HashSet<string> Taken =
        ["UID", "SUMMARY", "STATUS", "COMPLETED", "CREATED", "DUE", "DTSTART", "RRULE", "PRIORITY", "PERCENT-COMPLETE", "RECURRENCE-ID", "CLASS", "TRANSP", "DTSTAMP", "LAST-MODIFIED", "SEQUENCE"];

    private readonly CalendarTimes _times = new(context);
    private readonly Dictionary<string, ImportEntry> _series = [];
    private readonly List<IcsComponent> _waiting = [];
    private int _todos;

    public static bool Matches(string head) => Signature().IsMatch(head);

    public static Format Read(ImportContext context)
    {
        var reader = new CalendarReader(context);
        int? firstEvent = null;
        foreach (var component in IcsComponent.Read(context.File))
        {
            switch (component.Name)
            {
                case "VTIMEZONE":
                    reader._times.Define(component);
                    break;
                case "VTODO":
                    reader.Meet(component);
                    break;
                case "VEVENT" or "VJOURNAL":
                    firstEvent ??= component.Line;
                    context.Skip(component.Line, SkipReason.NoTodo);
                    break;
            }
        }

        // The series go first, so that each of their rounds finds its own.
        foreach (var todo in reader._waiting.OrderBy(todo => todo["RECURRENCE-ID"] is not null).ThenBy(todo => todo["RECURRENCE-ID"], StringComparer.Ordinal))
            reader.Read(todo);
        return reader._todos == 0 && firstEvent is not null ? throw ImportException.Foreign("the calendar holds events, but no todos (VTODO).", firstEvent) : Format.Calendar;
    }

    private static bool IsDone(IcsComponent todo) => Normalize.Word(todo["STATUS"] ?? "") is var status
        && (status == "completed" || (status is not ("needsaction" or "inprocess") && (todo["COMPLETED"] is { Length: > 0 } || todo["PERCENT-COMPLETE"] == "100")));

    private static bool IsCancelled(IcsComponent todo) => Normalize.Word(todo["STATUS"] ?? "") is "cancelled" or "canceled";

    /// <summary>A todo waits if it needs what may come later in the file: its series, or the definition of its zone.</summary>
    private void Meet(IcsComponent todo)
    {
        _todos++;
        if (todo["RECURRENCE-ID"] is not null || !_times.KnowsZoneOf(todo.Find("DUE") ?? todo.Find("DTSTART")))
            _waiting.Add(todo);
        else
            Read(todo);
    }

    private void Read(IcsComponent todo)
    {
        var uid = todo["UID"]?.Trim() is { Length: > 0 } text ? text : null;
        if (todo["RECURRENCE-ID"] is not null && _series.TryGetValue(uid ?? "", out var series))
        {
            ReadRound(todo, series);
            return;
        }

        if (IsCancelled(todo))
        {
            context.Skip(todo.Line, SkipReason.Cancelled);
            return;
        }

        var entry = new ImportEntry(todo.Line, todo["SUMMARY"] ?? "")
        {
            Verbatim = todo[OurProperties.ListId] is not null,
            Key = uid,
            Uid = uid is not null && todo["RECURRENCE-ID"] is { } round ? $"{uid}/{round}" : uid,
            Completed = IsDone(todo),
            Notes = todo["DESCRIPTION"],
            Priority = int.TryParse(todo["PRIORITY"], CultureInfo.InvariantCulture, out var priority) ? priority switch { < 1 or > 9 => null, < 5 => 1, 5 => 2, _ => 3 } : null,
            Rank = decimal.TryParse(todo["X-APPLE-SORT-ORDER"], CultureInfo.InvariantCulture, out var rank) ? rank : null,
        };
        ReadDates(todo, entry);
        ReadRest(todo, entry);
        if (entry.Verbatim)
            OurProperties.Read(todo, entry, context);
        else
            entry.List = context.List(todo.Parent?["X-WR-CALNAME"] ?? todo.Parent?["NAME"], todo.Line);
        if (context.Add(entry) && uid is not null && todo["RECURRENCE-ID"] is null)
            _series[uid] = entry;
    }

    private void ReadDates(IcsComponent todo, ImportEntry entry)
    {
        var start = _times.Read(todo.Find("DTSTART"), entry, "Start");
        entry.Due = _times.Read(todo.Find("DUE"), entry, "Due") ?? CalendarTimes.After(start, todo["DURATION"]);
        if (todo["RRULE"] is { Length: > 0 } rule)
        {
            context.Repeats.Set(entry, rule, rule);
            entry.Due ??= start;
        }

        entry.Keep("Start", start == entry.Due ? null : start?.ToString());
        context.Dates.ReadTimes(entry, todo["CREATED"], entry.Completed ? todo["COMPLETED"] : null);
    }

    private static void ReadRest(IcsComponent todo, ImportEntry entry)
    {
        var description = todo.Find("DESCRIPTION");
        foreach (var property in todo.Properties)
        {
            var name = property.Name;
            if (name == "CATEGORIES")
                entry.Tag(property.Values);
            else if (name == "RELATED-TO" && Normalize.Word(property.Parameters.Get("RELTYPE") ?? "") is "" or "parent")
                entry.ParentKey = property.Value.Trim();
            else if (name == "DESCRIPTION" ? !ReferenceEquals(property, description) : !Taken.Contains(name) && name != "RELATED-TO" && !name.StartsWith("X-", StringComparison.Ordinal))
                entry.Keep(CultureInfo.InvariantCulture.TextInfo.ToTitleCase(name.ToLowerInvariant()), name == "ATTACH" && property.Parameters.ContainsKey("ENCODING") ? "a file, which was not imported" : property.Value);
        }

        entry.Keep("Percent complete", entry.Completed || todo["PERCENT-COMPLETE"] == "0" ? null : todo["PERCENT-COMPLETE"]);

        // An alarm at the due itself says nothing that the due does not.
        foreach (var alarm in todo.Children.Where(child => child.Name == "VALARM" && child["TRIGGER"].AsSpan().ContainsAnyInRange('1', '9')))
            entry.Keep("Alarm", alarm["TRIGGER"]);
    }

    /// <summary>Thunderbird ticks one round with a second VTODO. The series stays open, and moves past a round that is done.</summary>
    private void ReadRound(IcsComponent round, ImportEntry series)
    {
        context.Skip(round.Line, SkipReason.Occurrence);
        var due = _times.Read(round.Find("DUE") ?? round.Find("RECURRENCE-ID"), series, "Round");
        var settled = IsDone(round) || IsCancelled(round);
        if (settled && series is { Rule: { } rule, Due: { } open } && due?.Date == open.Date && Recurrence.Next(new(rule, series.RepeatStart ?? open), open, series.Round, open.Date) is Due next)
            (series.RepeatStart, series.Due, series.Round) = (series.RepeatStart ?? open, next, series.Round + 1);
        else
            series.Keep(settled ? "Round done" : "Round changed", $"{due} {round["SUMMARY"]}");
    }

    [GeneratedRegex(@"\A\s*(```\w*\s+)?BEGIN:(VCALENDAR|VTODO)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Signature();
}
