using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>
/// A sheet that is being read. The sheet notes which columns the reader takes, so that the other columns can go into
/// the notes.
/// </summary>
internal sealed class CsvSheet(ImportContext context, CsvHeader header, IEnumerable<CsvRow> rows)
{
    private readonly bool[] _taken = new bool[header.Width];
    private int[]? _rest;

    public ImportContext Context => context;

    public CsvHeader Header => header;

    public static Format Read(ImportContext context, CsvHeader header) =>
        Read(context, header, settled => CsvRows.Below(settled, context.File));

    public static Format Read(ImportContext context, CsvHeader found, Func<CsvHeader, IEnumerable<CsvRow>> rowsBelow)
    {
        var header = found.OrMadeUp(context.Options.Answers, rowsBelow);
        var sheet = new CsvSheet(context, header, rowsBelow(header));
        return TodoistReader.Matches(header) ? TodoistReader.Read(sheet)
            : TickTickReader.Matches(header) ? TickTickReader.Read(sheet)
            : OurCsv.Matches(header) ? OurCsv.Read(sheet)
            : new SpreadsheetReader(sheet).Read();
    }

    public IEnumerable<CsvRow> Rows() => rows.Where(row => !header.IsRepeatedBy(row));

    /// <summary>The first column of these names that is not taken yet, or -1.</summary>
    public int Take(params ReadOnlySpan<string> words)
    {
        foreach (var word in words)
        {
            if (header[word] is >= 0 and var column && !_taken[column])
                return Take(column);
        }

        return -1;
    }

    public int Take(int column)
    {
        _taken[column] = true;
        return column;
    }

    /// <summary>Takes columns that say nothing about a todo, such as how the other app showed it.</summary>
    public void Ignore(params ReadOnlySpan<string> words)
    {
        foreach (var word in words)
            Take(word);
    }

    /// <summary>
    /// Keeps the cells of the columns that were not taken, except for the other app's default values.
    /// </summary>
    public void KeepRest(ImportEntry entry, CsvRow row, HashSet<string>? defaults = null)
    {
        var columns = row.Cells.Length == header.Width ? _rest ??= Rest(header.Width) : Rest(row.Cells.Length);
        foreach (var column in columns)
        {
            if (row[column] is not { Length: > 0 } cell || defaults?.Contains(Normalize.Word(cell)) == true)
                continue;
            context.Dates.Notice(cell);
            entry.Keep(header.Label(column), cell);
        }
    }

    // Sorted by name, so that the notes are the same whatever the order of the columns.
    private int[] Rest(int width) =>
        [.. Enumerable.Range(0, width).Where(IsLeft).OrderBy(header.Label, StringComparer.Ordinal)];

    private bool IsLeft(int column) => column >= _taken.Length || !_taken[column];
}
