using System.Globalization;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Rules;

namespace Todo.Data.Formats.Csv;

/// <summary>Tells a sheet's header from its first todo, and names the columns of a sheet that has no header.</summary>
internal static class Headerless
{
    private const int RowsJudged = 1_000;
    private const int ColumnsJudged = 40;
    private const int DayNumberOf2000 = 36_526;

    /// <summary>Names of columns that have no field here, and that nobody would write as a todo.</summary>
    private static readonly HashSet<string> OtherNames = Cells.Words(
        "who job owner assignee assignedto responsible person email phone address city country amount price cost "
        + "quantity qty total type kind url link location room value number code key firstname lastname year month");

    private enum Holds { Nothing, Text, Date, Time, Tick, Priority, Number }

    /// <summary>Whether a row names the columns below it. Null if nothing shows.</summary>
    public static bool? IsHeader(CsvRow row, List<CsvRow> below, int namesNeeded = 2)
    {
        var columns = Enumerable.Range(0, Math.Min(row.Cells.Length, 10 * ColumnsJudged))
            .Where(column => row[column].Length > 0)
            .Select(column => (
                Word: Normalize.Word(row[column]),
                Head: KindOf(row[column]),
                Below: KindOf(below, column),
                Recurs: below.Exists(other => other[column] == row[column] && other[0] != row[0])))
            .ToList();

        // "todo" and "done" are names in a header, and values in the rows below it.
        var names = columns.FindAll(
            column => !column.Recurs && (column.Head, column.Below) is not (Holds.Tick, Holds.Tick));
        var titles = names.FindAll(column => ColumnNames.AllTitles.Contains(column.Word));
        if (titles.Exists(column => column is not { Head: Holds.Tick, Below: Holds.Nothing } || column == columns[0]))
            return true;
        var known = columns.Count(column => ColumnNames.AllOthers.Contains(column.Word));
        if (columns.Exists(column => column.Head != Holds.Text && !ColumnNames.AllOthers.Contains(column.Word)))
            return known >= 3;
        if (names.Count > 0 && known + columns.Count(column => OtherNames.Contains(column.Word)) >= namesNeeded)
            return true;
        if (columns.Exists(column => column is { Head: Holds.Text, Below: Holds.Date or Holds.Number }))
            return true;
        return columns.Count == 1 ? false : null;
    }

    /// <summary>Whether, beside some other cell, most rows have a date or a tick in the same column.</summary>
    public static bool HasDatesOrTicks(List<CsvRow> rows) => rows.Count > 0 && Enumerable.Range(0, 8).Any(column =>
        2 * rows.Count(row => row.Filled > 1 && KindOf(row[column]) is Holds.Date or Holds.Tick) > rows.Count);

    public static ImportException Ask(CsvRow row)
    {
        var cells = Wording.Quote(string.Join(", ", row.Cells.Where(cell => cell.Length > 0)));
        Choice[] choices =
        [
            new("It is a todo", "false", answers => answers with { Header = false }),
            new("It names the columns", "true", answers => answers with { Header = true }),
        ];
        var cause = $"No column is called Title, Task or Name, so the row {cells} could be a header or a todo.";
        return new(cause, row.Line) { IsForeign = true, Question = new(Topic.Header, choices) };
    }

    /// <summary>A name for each column, by what its cells hold. A column with no name goes into the notes.</summary>
    /// <exception cref="ImportException">It is not clear which column holds the titles.</exception>
    public static string[] Names(IEnumerable<CsvRow> all, string? titleColumn)
    {
        var rows = all.Take(RowsJudged).ToList();
        var width = Math.Min(rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max(), ColumnsJudged);
        var kinds = Enumerable.Range(0, width).Select(column => KindOf(rows, column)).ToList();
        var title = TitleColumn(rows, kinds, titleColumn);
        var given = new HashSet<Holds>();
        return [.. kinds.Select((kind, column) => column == title ? "Title" : given.Add(kind) ? NameOf(kind) : "")];
    }

    private static string NameOf(Holds kind) => kind switch
    {
        Holds.Date => "Due",
        Holds.Time => "Due time",
        Holds.Tick => "Status",
        Holds.Priority => "Priority",
        _ => "",
    };

    private static int TitleColumn(List<CsvRow> rows, List<Holds> kinds, string? answer)
    {
        if (int.TryParse(answer, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= kinds.Count)
            return number - 1;

        // A bank statement or a log also has one column of text, but after a date or beside sums.
        var texts = Enumerable.Range(0, kinds.Count).Where(column => kinds[column] == Holds.Text).ToList();
        var leads = kinds.Find(kind => kind is not (Holds.Nothing or Holds.Tick)) == Holds.Text;
        if (answer is null && texts is [var only] && leads && !kinds.Contains(Holds.Number))
            return only;
        if (texts.Count == 0)
            throw ImportException.Foreign("no column holds text that could be titles.");

        var question = new Question(Topic.TitleColumn, texts.ConvertAll(ChoiceOf));
        throw new ImportException("The sheet has no header. Say which column holds the titles.", rows[0].Line)
        {
            IsForeign = true,
            Question = question,
        };

        Choice ChoiceOf(int column)
        {
            var example = Wording.Shorten(rows.Select(row => row[column]).First(cell => cell.Length > 0), 40);
            var value = (column + 1).ToString(CultureInfo.InvariantCulture);
            return new($"Column {value}: {example}", value, answers => answers with { TitleColumn = value });
        }
    }

    /// <summary>What most of a column's filled cells hold.</summary>
    private static Holds KindOf(List<CsvRow> rows, int column)
    {
        var cells = rows.Select(row => row[column]).Where(cell => cell.Length > 0).ToList();
        if (cells.Count == 0)
            return Holds.Nothing;
        if (cells.TrueForAll(cell => cell is "0" or "1"))
            return Holds.Tick;
        if (cells.TrueForAll(cell => cell is "1" or "2" or "3" or "4"))
            return Holds.Priority;
        if (cells.TrueForAll(cell => Cells.Number(cell) is > DayNumberOf2000 && WrittenDate.IsDate(cell)))
            return Holds.Date;
        var (kind, count) = cells.CountBy(KindOf).MaxBy(each => (each.Value, each.Key));
        return 2 * count >= cells.Count ? kind : Holds.Text;
    }

    private static Holds KindOf(string cell) =>
        cell.Length > 80 ? Holds.Text
        : Cells.Number(cell) is not null ? Holds.Number
        : WrittenDate.IsDate(cell) ? Holds.Date
        : WrittenDate.ParseTime(cell) is not null ? Holds.Time
        : Cells.IsStatus(cell) ? Holds.Tick
        : cell.Length > 1 && Cells.Level(cell) is not null ? Holds.Priority
        : Holds.Text;
}
