using CsvHelper;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>A record of a sheet, and the line on which it starts.</summary>
internal readonly record struct CsvRow(int Line, string[] Cells)
{
    /// <summary>A cell without the spaces around it. One that is missing, or in a column that is (-1), is empty.</summary>
    public string this[int column] => Raw(column).Trim();

    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    public string Raw(int column) => (uint)column < Cells.Length ? Cells[column] : "";
}

/// <summary>Reads the rows that hold anything.</summary>
internal static class CsvRows
{
    /// <summary>The first rows of a file whose separator is only a guess, so nothing counts as a fault.</summary>
    public static List<CsvRow> Peek(string head, char separator, int count) => [.. Read(new StringReader(head), OptionsFor(separator)).Take(count)];

    /// <exception cref="ImportException">The file is cut short.</exception>
    public static IEnumerable<CsvRow> Below(CsvHeader header, TextFile file)
    {
        var options = OptionsFor(header.Separator) with
        {
            // A stray quote, as in 5" nail, is text. One that opens a cell and runs on would swallow the rows below.
            OnMalformedRecord = bad =>
            {
                if (bad.Reason == CsvMalformedReason.UnterminatedQuote || (bad.Reason == CsvMalformedReason.TextAfterClosingQuote && bad.RawRecord.AsSpan().ContainsAny('\r', '\n')))
                    throw ImportException.CutShort("a cell opens a quote that is never closed", (int)bad.LineNumber);
            },
        };
        var (lines, last, shortRows) = (file.OpenLines(), default(CsvRow), 0);
        foreach (var row in Read(lines, options).Where(row => row.Line > header.Line))
        {
            (last, shortRows) = (row, shortRows + (row.Cells.Length < header.Named ? 1 : 0));
            yield return row;
        }

        // People leave out a row's last cells. A program does not, so if only the last row is short, the rest is missing.
        if (shortRows == 1 && last.Cells.Length < header.Named && !lines.LastLineEnded)
            throw ImportException.CutShort($"the last row has {last.Cells.Length} of {header.Named} cells, and no line end", last.Line);
    }

    private static CsvReaderOptions OptionsFor(char separator) =>
        new() { Separator = separator, HasHeader = false, TrackLineNumbers = true, TrimWhitespace = true, MaxRecordSize = ImportLimits.ItemBytes };

    private static IEnumerable<CsvRow> Read(TextReader text, CsvReaderOptions options)
    {
        using var reader = CsvReader.Create(text, options);
        while (Next(reader))
        {
            var cells = new string[reader.FieldCount];
            for (var i = 0; i < cells.Length; i++)
                cells[i] = reader.GetString(i);

            // A sheet copied from a web page may still have its code fence.
            if (!Array.TrueForAll(cells, cell => string.IsNullOrWhiteSpace(cell) || cell == "\u001A") && cells is not (["```"] or ["```csv"]))
                yield return new((int)reader.LineNumber, cells);
        }
    }

    private static bool Next(CsvReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException error)
        {
            throw new ImportException($"A row can have at most {ImportLimits.ItemMegabytes} MB. Perhaps it opens a quote that is never closed.", (int)error.LineNumber);
        }
    }
}
