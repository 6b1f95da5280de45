using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Commands;
using Todo.State.Dates;

namespace Todo.Data.Formats.Json;

/// <summary>
/// Reads Tasks.json from Google Takeout: lists that hold their tasks. In newer files a list also holds repeats, whose
/// rounds are tasks.
/// </summary>
internal sealed partial class GoogleTasksReader(ImportContext context)
{
    private static readonly HashSet<string> Taken =
    [
        "kind", "id", "etag", "title", "notes", "status", "due", "completed", "created", "updated", "parent",
        "position", "hidden", "deleted", "links", "selfLink", "webViewLink", "task_type", "starred", "scheduled_time",
        "task_recurrence_id",
    ];

    private static readonly string[] Units = ["daily", "weekly", "monthly", "yearly"];

    public static bool Matches(string head) => Signature().IsMatch(head);

    public static Format Read(ImportContext context) => JsonElements.Read(context, Format.GoogleTasks, json =>
    {
        var reader = new GoogleTasksReader(context);

        // In an answer from Google's API, "items" holds one list's tasks. In a Takeout, "items" holds lists.
        var hasLists = context.File.Head.Contains("tasks#taskList", StringComparison.Ordinal);
        while (json.NextRoot() is { } isArray)
        {
            if (isArray || !hasLists)
            {
                reader.ReadLists(json, isArray);
                continue;
            }

            foreach (var name in json.Properties())
            {
                if (name == "items")
                    reader.ReadLists(json, isArray: true);
                else
                    json.Value();
            }
        }
    });

    /// <summary>
    /// What the schedule leaves open, such as the day of the month, comes from the due that the repeat starts at.
    /// </summary>
    private static string? RuleOf(JsonElement schedule, Due? due)
    {
        var interval = schedule.Get("interval");
        if (Array.Find(Units, unit => interval.Text(unit) is not null) is not { } unit)
            return null;

        var hasCount = int.TryParse(interval.Text("interval_multiplier"), CultureInfo.InvariantCulture, out var count);
        var rule = FileRepeats.Every(hasCount && count > 0 ? count : 1, unit[0]);
        var codes = Weekday().Matches(interval.Text(unit)!).Select(day => day.Groups[1].Value[..2].ToUpperInvariant());
        var days = string.Join(',', codes);
        var nth = unit == "weekly" || due is null ? "" : due.Date.Day > 28 ? "-1" : $"{(due.Date.Day + 6) / 7}";
        if (days.Length > 0 && unit is "weekly" or "monthly")
            rule += $";BYDAY={nth}{days}";
        return WrittenDate.Parse(schedule.Get("end_condition").Text("date_boundary") ?? "") is { } end
            ? $"{rule};UNTIL={end.Date.ToString("yyyyMMdd", CultureInfo.InvariantCulture)}"
            : rule;
    }

    private void ReadLists(JsonCursor json, bool isArray)
    {
        if (!isArray)
            ReadList(json, entered: false);
        for (var entered = isArray && json.EnterArray(); entered && json.EnterObject();)
            ReadList(json, entered: true);
    }

    private void ReadList(JsonCursor json, bool entered)
    {
        var tasks = new List<(int Line, JsonElement Task)>();
        var repeats = new Dictionary<string, JsonElement>();
        ImportedList? list = null;
        foreach (var name in json.Properties(entered))
        {
            if (name == "items")
            {
                foreach (var task in json.Elements())
                {
                    if (task.ValueKind != JsonValueKind.Object)
                        throw new ImportException("A task was expected here.", json.Line);
                    tasks.Add((json.Line, task));
                }
            }
            else if (name == "recurrences")
            {
                foreach (var repeat in json.Elements())
                    repeats[repeat.Text("id") ?? ""] = repeat;
            }
            else if (json.Value().Text() is var text && name == "title")
            {
                list = context.List(text, json.Line);
            }
        }

        var rounds = new List<(ImportEntry Entry, string Series)>();
        foreach (var (line, task) in tasks)
        {
            var series = task.Text("task_recurrence_id") ?? "";
            var entry = Read(task, line, list, repeats.GetValueOrDefault(series).Get("schedule"));
            if (entry is { Completed: false } && repeats.ContainsKey(series))
                rounds.Add((entry, series));
        }

        foreach (var _ in repeats.Keys.Except(tasks.Select(each => each.Task.Text("task_recurrence_id"))))
            context.Skip(json.Line, SkipReason.Template);

        // Google makes a task for each round. Only the last open round goes on repeating.
        var bySeries = rounds.GroupBy(round => round.Series, round => round.Entry);
        foreach (var series in bySeries.Where(series => !repeats[series.Key].Is("stopped")))
        {
            var last = series.MaxBy(entry => entry.Due?.Date ?? default)!;
            var schedule = repeats[series.Key].Get("schedule");
            context.Repeats.Set(last, RuleOf(schedule, last.Due), schedule.Text() ?? series.Key);
        }
    }

    private ImportEntry? Read(JsonElement task, int line, ImportedList? list, JsonElement schedule)
    {
        if (task.Is("deleted"))
        {
            context.Skip(line, SkipReason.Deleted);
            return null;
        }

        var entry = new ImportEntry(line, task.Text("title") ?? "")
        {
            List = list,
            Key = task.Text("id"),
            ParentKey = task.Text("parent"),
            Rank = decimal.TryParse(task.Text("position"), CultureInfo.InvariantCulture, out var position)
                ? position
                : null,
            Completed = Normalize.Word(task.Text("status") ?? "") is var status
                && (status == "completed" || (status == "" && task.Text("completed") is not null)),
            Priority = task.Is("starred") ? 1 : null,
            Notes = task.Text("notes"),
        };
        if (!context.Add(entry))
            return null;

        ReadDue(entry, task, ZoneNames.Find(schedule.Text("time_zone") ?? "") ?? context.Options.Zone);
        context.Dates.ReadTimes(entry, task.Text("created"), task.Text("completed"));
        foreach (var link in task.Get("links").Each())
            entry.Keep(link.Text("description") ?? link.Text("desc") ?? "Link", link.Text("link"));
        task.KeepRest(entry, Taken);
        return entry;
    }

    /// <summary>
    /// <c>due</c> is a date written as midnight in UTC, so it is not converted. <c>scheduled_time</c> is an instant.
    /// </summary>
    private void ReadDue(ImportEntry entry, JsonElement task, string zone)
    {
        var scheduled = task.Get("scheduled_time").Each().OrderBy(time => time.Is("current")).LastOrDefault();
        if (task.Text("due") is { Length: > 0 } due)
            context.Dates.Read(entry, "due", due, SetDate);
        else
            context.Dates.Read(entry, "scheduled_time", scheduled.Text("start") ?? scheduled.Text(), SetTime);

        void SetDate(WrittenDate date) =>
            entry.Due = date.ToDueOrDay(Zones.Utc) is { Time: null } day ? day : Due.On(date.Date);

        void SetTime(WrittenDate date) =>
            entry.Due = date.Time == TimeOnly.MinValue ? Due.On(date.Date) : date.ToDueOrDay(zone);
    }

    [GeneratedRegex("""
        "kind"\s*:\s*"tasks#task
        """)]
    private static partial Regex Signature();

    [GeneratedRegex("\"((?:mon|tues|wednes|thurs|fri|satur|sun)day)\"", RegexOptions.IgnoreCase)]
    private static partial Regex Weekday();
}
