using System.Globalization;
using System.Text;
using ExcelDataReader;
using Todo.Data.Formats.Csv;
using Todo.Data.Formats.Model;
using Todo.State.Rules;

namespace Todo.Data.Formats.Workbooks;

/// <summary>
/// Turns a workbook's cells into text with ExcelDataReader. A small file can name a far cell, or use one long text in
/// every cell, so what comes out is limited as well as the file.
/// </summary>
internal sealed class WorkbookLoader(IExcelDataReader reader, CancellationToken cancellation)
{
    private const int RowsInExcel = 1_048_576;
    private const int ColumnsInExcel = 16_384;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private long _area;
    private long _cells;
    private long _characters;

    /// <summary>The sheets that hold anything.</summary>
    public static List<Worksheet> Load(Stream stream, long largestPart, CancellationToken cancellation)
    {
        // The library asks for Windows-1252 by its number, whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream, new() { LeaveOpen = true });

            // Every sheet may name the same part, which would then be read again for each.
            if (reader.ResultsCount * largestPart > 10L * ImportLimits.Bytes)
                throw new ImportException("The workbook has too many sheets for its size. Save fewer in one file.");
            var loader = new WorkbookLoader(reader, cancellation);
            List<Worksheet> sheets = [];
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
                sheets.Add(loader.Sheet());
            return sheets.FindAll(sheet => sheet.Rows.Count > 0);
        }
        catch (Exception error) when (error is not (ImportException or OperationCanceledException
            or OutOfMemoryException))
        {
            // For a malformed workbook the library throws exceptions of many kinds, and documents none.
            throw Damaged();
        }
    }

    private static ImportException Damaged() =>
        new("The workbook is damaged. Open it in a spreadsheet program, and save it again.");

    private static ImportException TooMany(int limit, string what) =>
        new($"A workbook can have at most {Wording.Number(limit)} {what}.");

    /// <summary>Excel keeps a time without a date as that time on the day before its calendar begins.</summary>
    private static string TextOf(DateTime exact)
    {
        var time = exact.AddMilliseconds(500);
        var isDay = time.TimeOfDay.TotalSeconds < 1;
        var isClock = time.Year < 1900 || (time.Date == new DateTime(1904, 1, 1) && !isDay);
        return time.ToString(isClock ? "HH:mm" : isDay ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", Invariant);
    }

    private Worksheet Sheet()
    {
        if (reader.RowCount > RowsInExcel || reader.FieldCount > ColumnsInExcel)
            throw Damaged();
        if ((_area += (long)reader.RowCount * reader.FieldCount) > ImportLimits.SheetArea)
            throw TooMany(ImportLimits.SheetArea, "cells, the blank ones included");

        List<CsvRow> rows = [];
        var cells = new string[reader.FieldCount];
        for (var number = 1; cells.Length > 0 && number <= reader.RowCount && reader.Read(); number++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (number % 256 == 0)
                ImportMemory.Require(0, line: null);
            for (var column = 0; column < cells.Length; column++)
            {
                if ((_characters += (cells[column] = Cell(column)).Length) > ImportLimits.Bytes)
                    throw TooMany(ImportLimits.Bytes, "characters in its cells");
            }

            var width = Array.FindLastIndex(cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
            if ((_cells += width) > ImportLimits.Cells)
                throw TooMany(ImportLimits.Cells, "cells");
            if (width > 0)
                rows.Add(new(number, cells[..width]));
        }

        return new(Wording.Shorten(reader.Name ?? "", 60), reader.VisibleState is not (null or "visible"), rows);
    }

    private string Cell(int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? $"#{error}" : "",
        string text => text,
        DateTime time => TextOf(time),
        DateTimeOffset time => TextOf(time.DateTime),
        TimeSpan span => string.Create(Invariant, $"{(long)span.TotalHours}:{span.Minutes:00}"),
        bool ticked => ticked ? "TRUE" : "FALSE",
        double share when reader.GetNumberFormatString(column, Invariant) is [.., '%'] =>
            (100 * share).ToString("G12", Invariant) + "%",
        double number => number.ToString("G15", Invariant),
        var other => Convert.ToString(other, Invariant) ?? "",
    };
}
