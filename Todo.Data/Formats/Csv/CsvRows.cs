using CsvHelper;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>A record of a sheet, and the line on which it starts.</summary>
internal readonly record struct CsvRow(int Line, string[] Cells)
{
    /// <summary>
    /// A cell without the spaces around it. A missing cell is empty, and so is any cell of column -1.
    /// </summary>
    public string this[int column] => Raw(column).Trim();

    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    public string Raw(int column) => (uint)column < Cells.Length ? Cells[column] : "";
}

/// <summary>Reads the rows that hold anything.</summary>
internal static class CsvRows
{
    /// <summary>The first rows of a file, read with a guessed separator. Malformed rows are no error here.</summary>
    public static List<CsvRow> Peek(string head, char separator, int count) =>
        [.. Read(new StringReader(head), OptionsFor(separator)).Take(count)];

    /// <exception cref="ImportException">The file is cut short.</exception>
    public static IEnumerable<CsvRow> Below(CsvHeader header, TextFile file)
    {
        var options = OptionsFor(header.Separator) with
        {
            // A stray quote, as in 5" nail, is text. A quote that opens a cell and runs on would take in later rows.
            OnMalformedRecord = bad =>
            {
                var spansLines = bad.RawRecord.AsSpan().ContainsAny('\r', '\n');
                var closesLate = bad.Reason == CsvMalformedReason.TextAfterClosingQuote && spansLines;
                if (bad.Reason == CsvMalformedReason.UnterminatedQuote || closesLate)
                    throw ImportException.CutShort("a cell opens a quote that is never closed", (int)bad.LineNumber);
            },
        };
        var (lines, last, shortRows) = (file.OpenLines(), default(CsvRow), 0);
        foreach (var row in Read(lines, options).Where(row => row.Line > header.Line))
        {
            (last, shortRows) = (row, shortRows + (row.Cells.Length < header.Named ? 1 : 0));
            yield return row;
        }

        // People leave out a row's last cells, but programs do not. If only the last row is short, the file was cut.
        if (shortRows == 1 && last.Cells.Length < header.Named && !lines.LastLineEnded)
        {
            throw ImportException.CutShort(
                $"the last row has {last.Cells.Length} of {header.Named} cells, and no line end", last.Line);
        }
    }

    private static CsvReaderOptions OptionsFor(char separator) =>
        new()
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            TrimWhitespace = true,
            MaxRecordSize = ImportLimits.ItemBytes,
        };

    private static IEnumerable<CsvRow> Read(TextReader text, CsvReaderOptions options)
    {
        using var reader = CsvReader.Create(text, options);
        while (Next(reader))
        {
            var cells = new string[reader.FieldCount];
            for (var i = 0; i < cells.Length; i++)
                cells[i] = reader.GetString(i);

            // A sheet copied from a web page may still have its code fence.
            var isFence = cells is ["```"] or ["```csv"];
            if (!isFence && !Array.TrueForAll(cells, cell => string.IsNullOrWhiteSpace(cell) || cell == "\u001A"))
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
            throw new ImportException(
                $"A row can have at most {ImportLimits.ItemMegabytes} MB. "
                + "Perhaps it opens a quote that is never closed.",
                (int)error.LineNumber);
        }
    }
}
