using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Dates;

namespace Todo.Data.Formats.Csv;

/// <summary>
/// Reads any sheet with a title column, such as Outlook's task export, whose extra columns mostly hold defaults.
/// </summary>
internal sealed class SpreadsheetReader
{
    /// <summary>The year that Outlook writes for a missing date.</summary>
    private const string NoYear = "4501";

    private static readonly HashSet<string> OutlookDefaults =
        Cells.Words("false falsch faux falso aus off no normal none 0 00 0000 0hours 0minutes 0stunden");

    private readonly CsvSheet _sheet;
    private readonly ImportContext _context;
    private readonly int[] _columns = new int[Enum.GetValues<ColumnKind>().Length];
    private readonly bool _isOutlook;

    // "1" is all done where the column holds fractions, and barely begun where it holds percentages.
    private readonly List<ImportEntry> _doneIfFractions = [];
    private bool _sawPercentage;

    public SpreadsheetReader(CsvSheet sheet)
    {
        var header = sheet.Header;
        (_sheet, _context) = (sheet, sheet.Context);
        var hasTodoColumn = header["duedate", "due", "status", "done"] >= 0;
        var isEventsOrMail = header.Has("subject") && !hasTodoColumn && header["enddate", "starttime", "fromname"] >= 0;
        if (_context.Options.Answers.TitleColumn is null && isEventsOrMail)
        {
            throw ImportException.Foreign(
                "it is an export of a calendar or of mail. In Outlook, export the Tasks folder.", header.Line);
        }

        _isOutlook = header["reminderonoff", "erinnerungeinaus", "schedulepriority"] >= 0
            || (header.Has("subject", "duedate") && header["%complete", "datecompleted"] >= 0);
        _columns[(int)ColumnKind.Title] = sheet.Take(header.TitleColumn(_context.Options.Answers.TitleColumn));

        // The id column is used only to find parents. Without a parent column, the ids go into the notes.
        var hasParents = header[ColumnNames.Others[ColumnKind.Parent]] >= 0;
        foreach (var (field, names) in ColumnNames.Others)
            _columns[(int)field] = field == ColumnKind.Id && !hasParents ? -1 : sheet.Take(names);
    }

    public Format Read()
    {
        var indents = new Indents();
        CsvRow? total = null;
        foreach (var row in _sheet.Rows())
        {
            // "Total" is a todo, unless it is the last row.
            if (total is { } earlier)
                Read(earlier, indents);
            total = IsTotal(Cell(row, ColumnKind.Title)) ? row : null;
            if (total is null)
                Read(row, indents);
        }

        if (total is { } last)
            _context.Skip(last.Line, SkipReason.NoTodo);
        _doneIfFractions.ForEach(entry => entry.Completed = !_sawPercentage);
        return _isOutlook ? Format.Outlook : Format.Csv;
    }

    private static bool IsTotal(string title) =>
        title.Length < 14 && Normalize.Word(title) is "total" or "totals" or "grandtotal" or "sum";

    private string Cell(CsvRow row, ColumnKind field) => row[_columns[(int)field]];

    private string Label(ColumnKind field) => _sheet.Header.Label(_columns[(int)field]);

    private void Read(CsvRow row, Indents indents)
    {
        if (Cells.ReasonToSkip(Cell(row, ColumnKind.Status)) is { } reason)
        {
            _context.Skip(row.Line, reason);
            return;
        }

        var entry = new ImportEntry(row.Line, Cell(row, ColumnKind.Title)) { AnswersToTitle = true };
        if (entry.Title.Length > 0)
            Fill(entry, row);
        if (_columns[(int)ColumnKind.Indent] >= 0 && _columns[(int)ColumnKind.Parent] < 0)
            indents.Add(_context, entry, Cell(row, ColumnKind.Indent));
        else
            _context.Add(entry);
    }

    private void Fill(ImportEntry entry, CsvRow row)
    {
        entry.List = _context.List(Cell(row, ColumnKind.List), row.Line);
        entry.Note(Cell(row, ColumnKind.Notes));
        if (Cells.OrEmpty(Cell(row, ColumnKind.Tags)) is { Length: > 0 } tags)
            entry.Tag(Cells.Tags(tags));

        entry.Key = Cell(row, ColumnKind.Id) is { Length: > 0 } id ? id : null;
        entry.ParentKey = Cell(row, ColumnKind.Parent) is { Length: > 0 } parent ? parent : null;

        if (Cells.OrEmpty(Cell(row, ColumnKind.Priority)) is { Length: > 0 } priority)
            Cells.ReadPriority(_context, entry, Label(ColumnKind.Priority), priority);

        ReadDue(entry, row);
        ReadCompletion(entry, row);
        _sheet.KeepRest(entry, row, _isOutlook ? OutlookDefaults : null);
    }

    private void ReadDue(ImportEntry entry, CsvRow row)
    {
        var (due, time) = (Date(row, ColumnKind.Due), Cell(row, ColumnKind.DueTime));
        if (due.Length == 0)
        {
            entry.Keep(Label(ColumnKind.DueTime), time);
        }
        else
        {
            var zone = _context.ZoneOf(entry, Cell(row, ColumnKind.Zone));
            var text = time.Length == 0 ? due : $"{due} {time}";
            _context.Repeats.ReadDue(entry, Label(ColumnKind.Due), text, zone, date => entry.Due = DueOf(date, zone));
        }

        if (Cells.OrEmpty(Cell(row, ColumnKind.Repeat)) is { Length: > 0 } repeat)
            _context.Repeats.Read(entry, repeat);
    }

    // A spreadsheet shows a date as its midnight once the column has a time format.
    private static Due DueOf(WrittenDate date, string zone) =>
        date.Offset is null ? date.ToDueOrDay(zone) : date.ToDue(zone);

    private string Date(CsvRow row, ColumnKind field)
    {
        var text = Cells.OrEmpty(Cell(row, field));
        var meansNoDate = text.Contains(NoYear, StringComparison.Ordinal) || text is "0/0/00" or "0.0.00";
        return _isOutlook && meansNoDate ? "" : text;
    }

    private static bool IsDate(string text) =>
        (WrittenDate.Parse(text, DateOrder.DayFirst) ?? WrittenDate.Parse(text, DateOrder.MonthFirst)) is not null;

    /// <summary>
    /// A column of ticks decides first, then the status, then the share done, and last a date of completion.
    /// </summary>
    private void ReadCompletion(ImportEntry entry, CsvRow row)
    {
        var (done, status) = (Cell(row, ColumnKind.Done), Cell(row, ColumnKind.Status));
        var (percent, completedAt) = (Cell(row, ColumnKind.Percent), Date(row, ColumnKind.CompletedAt));
        var (ticked, closed) = (Cells.IsDone(done), Cells.IsDone(status));
        var share = percent.Length == 0 ? null : Cells.Number(percent);
        if (ticked is null && Cells.OrEmpty(done).Length > 0)
        {
            if (IsDate(done))
                (ticked, completedAt) = (true, done);
            else if (Cells.Number(done) == 100)
                ticked = true;
            else
                _context.Unreadable(entry, Label(ColumnKind.Done), done);
        }

        var isFraction = share == 1 && !percent.Contains('%');
        _sawPercentage |= share > 1;
        var doneByShare = share >= 100 || (share is null && Cells.IsDone(percent) == true);
        var doneByDate = completedAt.Length > 0 && (share is null || isFraction);
        entry.Completed = ticked ?? closed ?? (doneByShare || doneByDate);
        if (isFraction && !entry.Completed && (ticked ?? closed) is null)
            _doneIfFractions.Add(entry);

        if (closed is null)
            entry.Keep(Label(ColumnKind.Status), status);
        if (!entry.Completed && share != 0 && !isFraction)
            entry.Keep(Label(ColumnKind.Percent), percent);
        if (!entry.Completed)
            entry.Keep(Label(ColumnKind.CompletedAt), completedAt);
        _context.Dates.ReadTimes(entry, Date(row, ColumnKind.CreatedAt), entry.Completed ? completedAt : null);
    }
}
