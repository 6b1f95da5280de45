using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Text;
using Todo.State.Dates;

namespace Todo.Data.Formats.Csv;

/// <summary>Reads any sheet with a title column. Outlook's task export is one, with columns of its own that mostly hold defaults.</summary>
internal sealed class SpreadsheetReader
{
    /// <summary>Outlook's way of saying that there is no date.</summary>
    private const string NoYear = "4501";

    private static readonly HashSet<string> OutlookDefaults = Cells.Words("false falsch faux falso aus off no normal none 0 00 0000 0hours 0minutes 0stunden");

    private readonly Sheet _sheet;
    private readonly Reading _reading;
    private readonly int[] _columns = new int[Enum.GetValues<Field>().Length];
    private readonly bool _isOutlook;

    // "1" is all done where the column holds fractions, and barely begun where it holds percentages.
    private readonly List<Entry> _doneIfFractions = [];
    private bool _sawPercentage;

    public SpreadsheetReader(Sheet sheet)
    {
        var header = sheet.Header;
        (_sheet, _reading) = (sheet, sheet.Reading);
        if (_reading.Options.Answers.TitleColumn is null && header.Has("subject") && header["duedate", "due", "status", "done"] < 0 && header["enddate", "starttime", "fromname"] >= 0)
            throw ImportException.Foreign("it is an export of a calendar or of mail. In Outlook, export the Tasks folder.", header.Line);

        _isOutlook = header["reminderonoff", "erinnerungeinaus", "schedulepriority"] >= 0 || (header.Has("subject", "duedate") && header["%complete", "datecompleted"] >= 0);
        _columns[(int)Field.Title] = sheet.Take(header.TitleColumn(_reading.Options.Answers.TitleColumn));

        // Ids mean something only where a parent names one.
        var hasParents = header[FieldNames.Others[Field.Parent]] >= 0;
        foreach (var (field, names) in FieldNames.Others)
            _columns[(int)field] = field == Field.Id && !hasParents ? -1 : sheet.Take(names);
    }

    public Format Read()
    {
        var indents = new Indents();
        Row? total = null;
        foreach (var row in _sheet.Rows())
        {
            // "Total" is a todo, unless it is the last row.
            if (total is { } earlier)
                Read(earlier, indents);
            total = Cell(row, Field.Title) is { Length: < 14 } title && Tidy.Word(title) is "total" or "totals" or "grandtotal" or "sum" ? row : null;
            if (total is null)
                Read(row, indents);
        }

        if (total is { } last)
            _reading.Skip(last.Line, SkipReason.NoTodo);
        _doneIfFractions.ForEach(entry => entry.Completed = !_sawPercentage);
        return _isOutlook ? Format.Outlook : Format.Csv;
    }

    private string Cell(Row row, Field field) => row[_columns[(int)field]];

    private string Label(Field field) => _sheet.Header.Label(_columns[(int)field]);

    private void Read(Row row, Indents indents)
    {
        if (Cells.ReasonToSkip(Cell(row, Field.Status)) is { } reason)
        {
            _reading.Skip(row.Line, reason);
            return;
        }

        var entry = new Entry(row.Line, Cell(row, Field.Title)) { AnswersToTitle = true };
        if (entry.Title.Length > 0)
            Fill(entry, row);
        if (_columns[(int)Field.Indent] >= 0 && _columns[(int)Field.Parent] < 0)
            indents.Add(_reading, entry, Cell(row, Field.Indent));
        else
            _reading.Add(entry);
    }

    private void Fill(Entry entry, Row row)
    {
        entry.List = _reading.List(Cell(row, Field.List), row.Line);
        entry.Note(Cell(row, Field.Notes));
        if (Cells.OrEmpty(Cell(row, Field.Tags)) is { Length: > 0 } tags)
            entry.Tag(Cells.Tags(tags));

        entry.Key = Cell(row, Field.Id) is { Length: > 0 } id ? id : null;
        entry.ParentKey = Cell(row, Field.Parent) is { Length: > 0 } parent ? parent : null;

        if (Cells.OrEmpty(Cell(row, Field.Priority)) is { Length: > 0 } priority)
            Cells.ReadPriority(_reading, entry, Label(Field.Priority), priority);

        ReadDue(entry, row);
        ReadCompletion(entry, row);
        _sheet.KeepRest(entry, row, _isOutlook ? OutlookDefaults : null);
    }

    private void ReadDue(Entry entry, Row row)
    {
        var (due, time) = (Date(row, Field.Due), Cell(row, Field.DueTime));
        if (due.Length == 0)
            entry.Keep(Label(Field.DueTime), time);
        else if (_reading.ZoneOf(entry, Cell(row, Field.Zone)) is var zone)
            _reading.Repeats.ReadDue(entry, Label(Field.Due), time.Length == 0 ? due : $"{due} {time}", zone, date => entry.Due = DueOf(date, zone));

        if (Cells.OrEmpty(Cell(row, Field.Repeat)) is { Length: > 0 } repeat)
            _reading.Repeats.Read(entry, repeat);
    }

    // A spreadsheet shows a date as its midnight once the column has a time format.
    private static Due DueOf(WrittenDate date, string zone) => date.Offset is null ? date.ToDueOrDay(zone) : date.ToDue(zone);

    private string Date(Row row, Field field) =>
        Cells.OrEmpty(Cell(row, field)) is var text && _isOutlook && (text.Contains(NoYear, StringComparison.Ordinal) || text is "0/0/00" or "0.0.00") ? "" : text;

    /// <summary>A column of ticks is believed first, then the status, the share done, and last a date of completion.</summary>
    private void ReadCompletion(Entry entry, Row row)
    {
        var (done, status, percent, completedAt) = (Cell(row, Field.Done), Cell(row, Field.Status), Cell(row, Field.Percent), Date(row, Field.CompletedAt));
        var (ticked, closed, share) = (Cells.IsDone(done), Cells.IsDone(status), percent.Length == 0 ? null : Cells.Number(percent));
        if (ticked is null && Cells.OrEmpty(done).Length > 0)
        {
            if (WrittenDate.Parse(done, DateOrder.DayFirst) is not null || WrittenDate.Parse(done, DateOrder.MonthFirst) is not null)
                (ticked, completedAt) = (true, done);
            else if (Cells.Number(done) == 100)
                ticked = true;
            else
                _reading.Unreadable(entry, Label(Field.Done), done);
        }

        var isFraction = share == 1 && !percent.Contains('%');
        _sawPercentage |= share > 1;
        entry.Completed = ticked ?? closed ?? (share >= 100 || (completedAt.Length > 0 && (share is null || isFraction)) || (share is null && Cells.IsDone(percent) == true));
        if (isFraction && !entry.Completed && (ticked ?? closed) is null)
            _doneIfFractions.Add(entry);

        if (closed is null)
            entry.Keep(Label(Field.Status), status);
        if (!entry.Completed && share != 0 && !isFraction)
            entry.Keep(Label(Field.Percent), percent);
        if (!entry.Completed)
            entry.Keep(Label(Field.CompletedAt), completedAt);
        _reading.Dates.ReadTimes(entry, Date(row, Field.CreatedAt), entry.Completed ? completedAt : null);
    }
}
