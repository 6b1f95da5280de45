using System.IO.Compression;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.Data.Formats.Workbooks;
using Todo.Data.Formats.Zips;
using Todo.State.Rules;

namespace Todo.Data.Formats;

/// <summary>Reads the todo lists in a ZIP, such as a Todoist backup or a Google Takeout.</summary>
internal sealed class ZipReader(ImportOptions options, ImportBuilder import)
{
    private static readonly HashSet<string> Extensions = new(
        ".csv .tsv .xlsx .xlsm .json .ics .ical .md .markdown .txt .org .taskpaper .todo .tasks".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private readonly HashSet<Format> _formats = [];

    public static Format Read(Stream stream, ImportOptions options, ImportBuilder import) =>
        Zip.Read(stream, import, zip => Zip.IsWorkbook(zip)
            ? WorkbookReader.Read(stream, zip, options, import)
            : new ZipReader(options, import).Read(zip));

    private static bool IsTextFile(ZipArchiveEntry file) => Path.GetExtension(file.Name).ToUpperInvariant()
        is ".TXT" or ".MD" or ".CSV";

    private static bool IsReadMe(ZipArchiveEntry file) =>
        Normalize.Word(Path.GetFileNameWithoutExtension(file.Name)) is "readme" or "license" or "licence" or "version";

    private Format Read(ZipArchive zip)
    {
        if (zip.GetEntry("[Content_Types].xml") is not null || zip.GetEntry("mimetype") is not null)
            throw new ImportException("This is an office document. Save the sheet as .xlsx or CSV, and import that.");

        // macOS adds a hidden "._" twin of each file.
        List<ZipArchiveEntry> files = [.. zip.Entries.Where(entry => entry.Name is [not '.', ..])];

        // Any few lines pass for a plain list. Beside real exports they are more likely a stray file.
        var passed = ReadEach(files, file => file.Name.Equals("todo.txt", StringComparison.OrdinalIgnoreCase));
        if (_formats.Count == 0)
        {
            var plain = passed.FindAll(file => IsTextFile(file) && !IsReadMe(file));
            passed = [.. passed.Except(plain), .. ReadEach(plain, _ => true)];
        }

        foreach (var file in passed)
        {
            import.Skip(SkipReason.NoList, Wording.Shorten(file.FullName, 60));
            import.Warn($"{Wording.Quote(file.FullName)} is not a todo list, and was passed over.");
        }

        var names = string.Concat(passed.Take(3).Select(file => $" {Wording.Quote(file.FullName)} is not one."));
        return _formats.Count > 1
            ? Format.Zip
            : _formats.SingleOrDefault() ?? throw ImportException.Foreign($"the ZIP holds no file of todos.{names}");
    }

    /// <summary>Returns the files that are no todo lists.</summary>
    private List<ZipArchiveEntry> ReadEach(List<ZipArchiveEntry> files, Func<ZipArchiveEntry, bool> mayBePlainList)
    {
        List<ZipArchiveEntry> passed = [];
        foreach (var (index, file) in files.Index())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var inner = options with
            {
                FileName = file.Name,
                Progress = share => options.Progress?.Invoke((index + share) / files.Count),
            };
            var mayBeList = Extensions.Contains(Path.GetExtension(file.Name));
            if (mayBeList && Read(file, inner, mayBePlainList(file)) is { } format)
                _formats.Add(format);
            else
                passed.Add(file);
        }

        return passed;
    }

    private Format? Read(ZipArchiveEntry file, ImportOptions inner, bool takesPlainList)
    {
        try
        {
            var (stream, name) = (new MemoryStream(Zip.Unpack(file)), Wording.Shorten(file.Name, 60));
            if (!Zip.Matches(stream))
                return Importer.Read(new ImportContext(new TextFile(stream), inner, import, name), takesPlainList);
            return Zip.Read(stream, import, zip => Zip.IsWorkbook(zip)
                ? WorkbookReader.Read(stream, zip, inner, import, name)
                : throw ImportException.Foreign("it is another ZIP."));
        }
        catch (ImportException error) when (error.IsForeign)
        {
            return null;
        }
        catch (ImportException error)
        {
            throw error.In(file.FullName);
        }
    }
}
