using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Csv;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Zips;
using Todo.State.Rules;

namespace Todo.Data.Formats.Workbooks;

/// <summary>Reads each sheet of an Excel workbook as a CSV file is read.</summary>
internal static partial class WorkbookReader
{
    public static Format Read(
        Stream stream, ZipArchive zip, ImportOptions options, ImportBuilder import, string? nameInZip = null)
    {
        // The library does not notice a damaged part that is still well-formed.
        var lacksValues = false;
        foreach (var part in zip.Entries)
            lacksValues |= HasFormulaWithoutValue(Zip.Unpack(part));

        var sheets = WorkbookLoader.Load(stream, zip.Entries.Max(part => part.Length), options.Cancellation);
        var shown = sheets.Where(sheet => !sheet.IsHidden)
            .Select(sheet => (Sheet: sheet, Header: CsvHeader.Of(sheet.Rows, options.Answers.TitleColumn)))
            .ToList();
        if (shown.Count == 0)
            throw new ImportException("The workbook is empty.") { IsForeign = true };

        // Beside a sheet that is plainly of todos, one that is not is a summary or a table of choices.
        var lists = shown.FindAll(each => each.Header.NamesTitles) is [_, ..] plain ? plain : shown;
        var (read, firstRefusal) = (new HashSet<Worksheet>(), (ImportException?)null);
        foreach (var (sheet, header) in lists)
        {
            var name = $"{nameInZip} {sheet.Name}".TrimStart();
            var context = new ImportContext(sheet, options, import, sheets.Count == 1 ? nameInZip : name)
            {
                FallbackList = lists.Count > 1 && !DefaultName().IsMatch(sheet.Name) ? sheet.Name : null,
            };
            try
            {
                CsvSheet.Read(context, header, sheet.Below);
                context.Finish();
                read.Add(sheet);
            }
            catch (ImportException error) when (sheets.Count > 1)
            {
                if (!error.IsForeign)
                    throw error.In(sheet.Name);
                firstRefusal ??= error.In(sheet.Name);
            }
        }

        if (read.Count == 0)
            throw firstRefusal!;
        foreach (var sheet in sheets.Except(read))
        {
            var reason = sheet.IsHidden ? SkipReason.HiddenSheet : SkipReason.NoList;
            import.Skip(reason, $"sheet {Wording.Quote(sheet.Name)}");
        }

        if (zip.Entries.Any(part => part.Name.StartsWith("comment", StringComparison.OrdinalIgnoreCase)))
            import.Warn("The comments that are attached to the workbook's cells cannot be read, and were left out.");
        if (lacksValues)
            import.Warn("Some formulas have no saved value, and are read as blank. Save the workbook in Excel first.");
        return Format.Excel;
    }

    /// <summary>A script that writes a workbook does not work out its formulas.</summary>
    private static bool HasFormulaWithoutValue(ReadOnlySpan<byte> part) =>
        part.IndexOf("</f>"u8) >= 0 && UnsavedFormula().IsMatch(Encoding.UTF8.GetString(part));

    // An empty value in a cell of the type "str" is a formula's result.
    [GeneratedRegex("""<c( [rs]="\w+")*><f>[^<]*</f>(<v ?/>|<v></v>)?</c>""")]
    private static partial Regex UnsavedFormula();

    [GeneratedRegex(@"^(sheet|tabelle|feuil|feuille|hoja|foglio|planilha|blad|ark) ?[0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex DefaultName();
}
