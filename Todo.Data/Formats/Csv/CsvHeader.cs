using System.Globalization;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.State.Rules;

namespace Todo.Data.Formats.Csv;

/// <summary>The row that names a sheet's columns, which may stand below a title or an export's details.</summary>
internal sealed partial class CsvHeader
{
    private const int RowsSearched = 30;
    private const int ChoicesShown = 40;

    private readonly CsvRow _row;
    private readonly string[] _words;
    private readonly int _known;
    private readonly List<CsvRow> _rows;
    private Dictionary<string, int>? _columns;
    private string[]? _labels;

    private CsvHeader(List<CsvRow> rows, int index, char separator)
    {
        (_row, Separator, _words) = (rows[index], separator, Array.ConvertAll(rows[index].Cells, WordOf));
        _rows = rows;
        Named = Line == 0 ? 0 : Array.FindLastIndex(_row.Cells, cell => cell.Length > 0) + 1;
        _known = _words.Distinct().Count(word => IsTitle(word) || ColumnNames.AllOthers.Contains(word));

        var below = rows[(index + 1)..];
        var namesColumns = _known >= 2 || (_row.Filled >= 2 && _words.Any(IsTitle));
        var mostRowsHaveCells = 3 * below.Count(row => row.Cells.Length > 1) >= 2 * below.Count;
        IsCertain = namesColumns && (below.Count == 0 ? _known >= 4 : mostRowsHaveCells);
    }

    public char Separator { get; }

    /// <summary>0 for a header that the file lacks, and that was made up from the cells.</summary>
    public int Line => _row.Line;

    public IEnumerable<CsvRow> Above => _rows.Where(row => row.Line < Line);

    /// <summary>Whether the row is a header, and one of its columns is called a title.</summary>
    public bool NamesTitles => _words.Any(IsTitle) && Headerless.IsHeader(_row, Below) == true;

    private List<CsvRow> Below => _rows.FindAll(row => row.Line > Line);

    public int Width => _words.Length;

    /// <summary>The width without the unnamed columns at the end.</summary>
    public int Named { get; }

    /// <summary>
    /// The row names known columns and the rows below have several cells, which no other kind of file does by chance.
    /// </summary>
    public bool IsCertain { get; }

    /// <summary>
    /// Finds the row that names the most known columns, or else the first row of what is plainly a table. Null for
    /// other text.
    /// </summary>
    public static CsvHeader? Find(string head, string? titleColumn)
    {
        var sheets = "\t;,"
            .Select(separator => (Separator: separator, Rows: CsvRows.Peek(head, separator, RowsSearched)))
            .ToList();
        var tables =
            from sheet in sheets
            let first = sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, 4), row => row.Filled > 1)
            let hasValues = Headerless.HasDatesOrTicks(sheet.Rows)
            where first >= 0 && (IsProse(head, sheet.Separator)
                ? hasValues && sheet.Rows.Count > 1
                : hasValues || Heads(sheet.Rows, first))
            orderby sheet.Rows[first].Cells.Length descending
            select new CsvHeader(sheet.Rows, first, sheet.Separator);
        var isOneColumn = sheets[0].Rows.Count > 0 && QuotedCell().Count(head) >= sheets[0].Rows.Count;
        return ByNames(sheets, titleColumn).Concat(tables).FirstOrDefault()
            ?? (isOneColumn ? new(sheets[0].Rows, 0, sheets[0].Separator) : null);
    }

    /// <summary>Like <see cref="Find"/>, for rows that are known to be a table.</summary>
    public static CsvHeader Of(List<CsvRow> all, string? titleColumn)
    {
        var width = all.Take(RowsSearched).Max(row => row.Cells.Length);
        var rows = all.Take(RowsSearched)
            .Select(row => row with { Cells = [.. Enumerable.Range(0, width).Select(row.Raw)] })
            .ToList();
        var first = Math.Max(0, rows.FindIndex(0, Math.Min(rows.Count, 4), row => row.Filled > 1));
        return ByNames([(',', rows)], titleColumn).FirstOrDefault() ?? new(rows, first, ',');
    }

    /// <summary>This header, or one made up from the cells if the row is a todo like the others.</summary>
    /// <exception cref="ImportException">Neither the cells nor an answer say which it is.</exception>
    public CsvHeader OrMadeUp(Answers answers, Func<CsvHeader, IEnumerable<CsvRow>> rowsBelow)
    {
        var isNamed = answers.TitleColumn is { } name && !name.All(char.IsAsciiDigit);
        var seemsHeader = isNamed ? true : Headerless.IsHeader(_row, Below, answers.TitleColumn is null ? 2 : 1);
        if (answers.Header ?? seemsHeader ?? throw Headerless.Ask(_row))
            return this;
        var rows = rowsBelow(new([new(0, [])], 0, Separator));
        return new([new(0, Headerless.Names(rows, answers.TitleColumn))], 0, Separator);
    }

    /// <summary>The rows that name known columns, the likeliest first.</summary>
    private static IEnumerable<CsvHeader> ByNames(List<(char Separator, List<CsvRow> Rows)> sheets, string? titleColumn)
    {
        var answer = titleColumn is null ? null : Normalize.Word(titleColumn);
        return
            from sheet in sheets
            from each in sheet.Rows.Index()
            where !TodoStart().IsMatch(each.Item[0])
            let header = new CsvHeader(sheet.Rows, each.Index, sheet.Separator)
            let hasTitle = header._words.Any(word => IsTitle(word) || word == answer)

            // A row with few known names is a header only at the top, below a title and an empty line,
            // or above rows of the same width.
            let isAtTop = each.Index == 0 || (each.Index == 1 && sheet.Rows[0].Line + 1 < header.Line)
            where header._known >= 2
                ? header.IsCertain || isAtTop
                : hasTitle && (isAtTop || Heads(sheet.Rows, each.Index))
            let score = header._known + (hasTitle ? 1 : 0)
            orderby score descending, Math.Min(each.Item.Filled, 2) descending, header.Line
            select header;
    }

    /// <summary>The column of the first of these names that the sheet has, or -1.</summary>
    public int this[params ReadOnlySpan<string> words]
    {
        get
        {
            _columns ??= _words.Index().DistinctBy(each => each.Item)
                .ToDictionary(each => each.Item, each => each.Index);
            foreach (var word in words)
            {
                if (_columns.TryGetValue(word, out var column))
                    return column;
            }

            return -1;
        }
    }

    public bool Has(params string[] words) => words.All(_words.Contains);

    /// <summary>A column's name for the notes, in sentence case. Empty for an unnamed column.</summary>
    public string Label(int column) =>
        (_labels ??= Array.ConvertAll(_row.Cells, InSentenceCase)).ElementAtOrDefault(column) ?? "";

    /// <summary>Whether a row is the header again, as where two exports were joined.</summary>
    public bool IsRepeatedBy(CsvRow row) => Named > 1 && row.Cells.AsSpan().StartsWith(_row.Cells.AsSpan(0, Named));

    /// <exception cref="ImportException">The title column is unknown or ambiguous.</exception>
    public int TitleColumn(string? answer)
    {
        if (answer is not null && Line > 0)
        {
            if (int.TryParse(answer, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= Width)
                return number - 1;
            return Normalize.Word(answer) is { Length: > 0 } word && this[word] is >= 0 and var named
                ? named
                : throw Ask($"There is no column {Wording.Quote(answer)}.");
        }

        var rank = Array.FindIndex(ColumnNames.TitleRanks, names => _words.Any(names.Contains));
        var titleNames = rank < 0 ? [] : ColumnNames.TitleRanks[rank];
        return Enumerable.Range(0, Width).Where(column => titleNames.Contains(_words[column])).ToArray() switch
        {
            [] => throw Ask("No column is called Title, Task or Name, so this may not be a todo list.", foreign: true),
            [var first, var second, ..] =>
                throw Ask($"The title column is ambiguous: it could be {Quoted(first)} or {Quoted(second)}."),

            // Name, Email, Phone is a list of people.
            [var only] when rank >= 2 && _known == (Has("id") ? 2 : 1) && _row.Filled > 2 => throw Ask(
                $"Only the column {Quoted(only)} could belong to a todo, so this may not be a todo list.",
                foreign: true),
            [var only] => only,
        };
    }

    private static string InSentenceCase(string name) =>
        name.Trim() is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest.ToLowerInvariant() : "";

    private static bool IsTitle(string word) => ColumnNames.AllTitles.Contains(word);

    // A column of ticks is often headed by a tick.
    private static string WordOf(string name) =>
        Normalize.Word(name) is "" && Cells.IsDone(name) == true ? "done" : Normalize.Word(name);

    // In "Milk, eggs" the comma is punctuation: a program writes no space after a separator.
    private static bool IsProse(string head, char separator) =>
        2 * head.AsSpan().Count([separator, ' ']) > head.AsSpan().Count(separator);

    /// <summary>
    /// Whether a row has several cells, and the rows below have as many. The last row is not judged, since the end of
    /// the file's head may have cut it.
    /// </summary>
    private static bool Heads(List<CsvRow> rows, int index)
    {
        var below = rows.Skip(index + 1).Take(Math.Max(rows.Count - index - 2, 1));
        return rows[index].Filled > 1
            && index + 1 < rows.Count
            && below.All(row => row.Cells.Length == rows[index].Cells.Length);
    }

    private string Name(int column) => _row[column];

    private string Quoted(int column) => Wording.Quote(Name(column));

    private ImportException Ask(string cause, bool foreign = false)
    {
        var columns = Enumerable.Range(0, Width).Where(column => Name(column).Length > 0).Take(ChoicesShown);
        return new($"{cause} Say which column holds the titles.", Line)
        {
            IsForeign = foreign,
            Question = new(Topic.TitleColumn, [.. columns.Select(ChoiceOf)]),
        };
    }

    private Choice ChoiceOf(int column)
    {
        // The answer is the column's number where its name is numeric, long, or shared with another column.
        var isPlain = _words[column] is [>= 'a', ..] && Name(column).Length <= 40 && this[_words[column]] == column;
        var value = isPlain ? Name(column) : (column + 1).ToString(CultureInfo.InvariantCulture);
        return new(Wording.Shorten(Name(column), 40), value, answers => answers with { TitleColumn = value });
    }

    [GeneratedRegex("""^"([^"\n]|"")*"\r?$""", RegexOptions.Multiline)]
    private static partial Regex QuotedCell();

    /// <summary>"- [ ] Add title, due, notes" is a todo, however many columns it names.</summary>
    [GeneratedRegex(@"^([-*+>#]+|[0-9]+[.)]|x|\([A-Z]\)|[0-9]{4}-[0-9]{2}-[0-9]{2}) ")]
    private static partial Regex TodoStart();
}
