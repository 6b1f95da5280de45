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
    [
        "UID", "SUMMARY", "STATUS", "COMPLETED", "CREATED", "DUE", "DTSTART", "RRULE", "PRIORITY", "PERCENT-COMPLETE",
        "RECURRENCE-ID", "CLASS", "TRANSP", "DTSTAMP", "LAST-MODIFIED", "SEQUENCE",
    ];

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
                    reader.ReadOrDefer(component);
                    break;
                case "VEVENT" or "VJOURNAL":
                    firstEvent ??= component.Line;
                    context.Skip(component.Line, SkipReason.NoTodo);
                    break;
            }
        }

        // Each series is read before its single rounds, so that a round finds its series.
        var seriesFirst = reader._waiting
            .OrderBy(todo => todo["RECURRENCE-ID"] is not null)
            .ThenBy(todo => todo["RECURRENCE-ID"], StringComparer.Ordinal);
        foreach (var todo in seriesFirst)
            reader.Read(todo);
        if (reader._todos == 0 && firstEvent is not null)
            throw ImportException.Foreign("the calendar holds events, but no todos (VTODO).", firstEvent);
        return Format.Calendar;
    }

    private static bool IsDone(IcsComponent todo) => Normalize.Word(todo["STATUS"] ?? "") switch
    {
        "completed" => true,
        "needsaction" or "inprocess" => false,
        _ => todo["COMPLETED"] is { Length: > 0 } || todo["PERCENT-COMPLETE"] == "100",
    };

    /// <summary>iCalendar's priorities run from 1 (highest) to 9.</summary>
    private static int? PriorityOf(IcsComponent todo) =>
        int.TryParse(todo["PRIORITY"], CultureInfo.InvariantCulture, out var priority)
            ? priority switch { < 1 or > 9 => null, < 5 => 1, 5 => 2, _ => 3 }
            : null;

    private static bool IsCancelled(IcsComponent todo) =>
        Normalize.Word(todo["STATUS"] ?? "") is "cancelled" or "canceled";

    /// <summary>
    /// Reads a todo now, or at the end if it needs what may come later in the file: its series, or the definition of
    /// its zone.
    /// </summary>
    private void ReadOrDefer(IcsComponent todo)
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
            Priority = PriorityOf(todo),
            Rank = decimal.TryParse(todo["X-APPLE-SORT-ORDER"], CultureInfo.InvariantCulture, out var rank)
                ? rank
                : null,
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
            else if (name == "DESCRIPTION" ? !ReferenceEquals(property, description) : HasNoField(name))
                Keep(entry, property);
        }

        var percent = todo["PERCENT-COMPLETE"];
        entry.Keep("Percent complete", entry.Completed || percent == "0" ? null : percent);

        // An alarm without an offset rings at the due, and so is not worth keeping.
        var alarms = todo.Children.Where(child => child.Name == "VALARM");
        foreach (var alarm in alarms.Where(alarm => alarm["TRIGGER"].AsSpan().ContainsAnyInRange('1', '9')))
            entry.Keep("Alarm", alarm["TRIGGER"]);
    }

    private static bool HasNoField(string name) =>
        !Taken.Contains(name) && name != "RELATED-TO" && !name.StartsWith("X-", StringComparison.Ordinal);

    private static void Keep(ImportEntry entry, IcsProperty property)
    {
        var label = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(property.Name.ToLowerInvariant());
        var isFile = property.Name == "ATTACH" && property.Parameters.ContainsKey("ENCODING");
        entry.Keep(label, isFile ? "a file, which was not imported" : property.Value);
    }

    /// <summary>The due after a series' open round, if that round falls on <paramref name="date"/>.</summary>
    private static Due? NextAfter(ImportEntry series, DateOnly? date) =>
        series is { Rule: { } rule, Due: { } open } && date == open.Date
            ? Recurrence.Next(new(rule, series.RepeatStart ?? open), open, series.Round, open.Date)
            : null;

    /// <summary>
    /// Thunderbird ticks one round with a second VTODO. The series stays open, and moves past a round that is done.
    /// </summary>
    private void ReadRound(IcsComponent round, ImportEntry series)
    {
        context.Skip(round.Line, SkipReason.Occurrence);
        var due = _times.Read(round.Find("DUE") ?? round.Find("RECURRENCE-ID"), series, "Round");
        var settled = IsDone(round) || IsCancelled(round);
        if (settled && NextAfter(series, due?.Date) is { } next)
            (series.RepeatStart, series.Due, series.Round) = (series.RepeatStart ?? series.Due, next, series.Round + 1);
        else
            series.Keep(settled ? "Round done" : "Round changed", $"{due} {round["SUMMARY"]}");
    }

    [GeneratedRegex(@"\A\s*(```\w*\s+)?BEGIN:(VCALENDAR|VTODO)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Signature();
}
