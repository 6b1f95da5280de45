using System.Text.RegularExpressions;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Commands;
using Todo.State.Rules;

namespace Todo.Data.Formats.Csv;

/// <summary>
/// Reads a Todoist project: rows of tasks, each followed by its comments, under rows that start sections.
/// </summary>
internal sealed partial class TodoistReader(CsvSheet sheet)
{
    /// <summary>"after 3 days" is Todoist's other way to write "every! 3 days".</summary>
    private const string After = "after ";

    private readonly ImportContext _context = sheet.Context;
    private readonly int _type = sheet.Take("type");
    private readonly int _content = sheet.Take("content");
    private readonly int _description = sheet.Take("description");
    private readonly int _priority = sheet.Take("priority");
    private readonly int _indent = sheet.Take("indent");
    private readonly int _date = sheet.Take("date", "duedate");
    private readonly int _zone = sheet.Take("timezone");
    private readonly int _deadline = sheet.Take("deadline");
    private readonly int _duration = sheet.Take("duration");
    private readonly int _unit = sheet.Take("durationunit");
    private readonly int _done = sheet.Take(ColumnNames.Others[ColumnKind.Done]);

    public static bool Matches(CsvHeader header) =>
        header.Has("type", "content") && header["indent", "priority", "datelang"] >= 0;

    public static Format Read(CsvSheet sheet)
    {
        sheet.Ignore("author", "datelang", "duedatelang", "deadlinelang", "iscollapsed", "meta");
        new TodoistReader(sheet).ReadRows();
        return Format.Todoist;
    }

    private void ReadRows()
    {
        var fileName = Path.GetFileNameWithoutExtension(_context.Options.FileName.Replace('\\', '/'));
        var list = _context.List(ProjectId().Replace(fileName, ""), 1);
        var indents = new Indents();
        var (section, above) = ("", (ImportEntry?)null);
        int? emptySection = null;
        foreach (var row in sheet.Rows())
        {
            switch (Normalize.Word(row[_type]))
            {
                case "task":
                    indents.Add(_context, above = Task(row, list), Cells.Number(row[_indent]) ?? 1);
                    emptySection = null;
                    above.Keep("Section", above.Parent is null ? section : null);
                    break;
                case "note" when above is not null:
                    above.Note(row[_content]);
                    break;
                case "section":
                    section = row[_description].Length == 0 ? row[_content] : $"{row[_content]} ({row[_description]})";
                    SkipEmptySection();
                    (above, emptySection) = (null, row.Line);
                    indents.Clear();
                    break;
                case "meta":
                    break;
                default:
                    _context.Skip(row.Line, SkipReason.NoTodo);
                    var (type, content) = (Wording.Quote(row[_type]), Wording.Quote(row[_content], 200));
                    _context.Warn(row.Line, $"The {type} row {content} belongs to no task, and was left out.");
                    break;
            }
        }

        SkipEmptySection();

        void SkipEmptySection()
        {
            if (emptySection is { } line)
                _context.Skip(line, SkipReason.EmptySection);
        }
    }

    private ImportEntry Task(CsvRow row, ImportedList? list)
    {
        // A leading "* " marks a task without a checkbox.
        var content = row[_content] is ['*', ' ', .. var rest] ? rest : row[_content];
        var entry = new ImportEntry(row.Line, content) { List = list };
        entry.Completed = Cells.IsDone(row[_done]) ?? WrittenDate.IsDate(row[_done]);
        if (content.Contains('@') && Label().Replace(content, "").Trim() is { Length: > 0 } title)
        {
            entry.Title = title;
            entry.Tag(Label().Matches(content).Select(label => label.Groups["name"].Value));
        }

        entry.Note(row[_description]);
        if (row[_priority].Length > 0)
            Cells.ReadPriority(_context, entry, "Priority", row[_priority]);

        // A deadline stands in for a date that is missing.
        var (label, date) = row[_date].Length > 0 ? ("Date", row[_date]) : ("Deadline", row[_deadline]);
        if (date.StartsWith(After, StringComparison.OrdinalIgnoreCase))
            date = "every! " + date[After.Length..];
        if (date.Length > 0 && _context.ZoneOf(entry, row[_zone]) is var zone)
            _context.Repeats.ReadDue(entry, label, date, zone, written => entry.Due = written.ToDue(zone));
        entry.Keep("Deadline", row[_date].Length > 0 ? row[_deadline] : null);
        entry.Keep("Duration", row[_duration] is "" or "None" ? null : $"{row[_duration]} {row[_unit]}");
        sheet.KeepRest(entry, row);
        return entry;
    }

    /// <summary>
    /// A backup's files are called "Work [2203306141].csv", and a browser calls a second download "Work (1).csv".
    /// </summary>
    [GeneratedRegex(@"\s*(\[\w+\])?( \(\d\))?$")]
    private static partial Regex ProjectId();

    [GeneratedRegex(@"(^|\s)@(?<name>[^\s@]*[^\s@.,;:!?)])(?=[.,;:!?)]*(\s|$))")]
    private static partial Regex Label();
}
