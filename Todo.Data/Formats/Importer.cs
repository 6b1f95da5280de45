using System.Text.RegularExpressions;
using Todo.Data.Formats.Calendars;
using Todo.Data.Formats.Checklists;
using Todo.Data.Formats.Csv;
using Todo.Data.Formats.Json;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Outlines;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;
using Todo.Data.Formats.TodoTxt;
using Todo.Data.Formats.Zips;

namespace Todo.Data.Formats;

/// <summary>The one way from a file to a command, for the page, the API and the command line.</summary>
internal static partial class Importer
{
    /// <summary>
    /// Tells the format from the content, and reads the file. Nothing is written until the command is sent.
    /// </summary>
    /// <param name="stream">The file, as a stream that can seek.</param>
    /// <param name="options">The file's name, the zone, and any answers.</param>
    /// <exception cref="ImportException">The file is no todo list, is ambiguous, cut short or past a limit.</exception>
    public static Import Read(Stream stream, ImportOptions options)
    {
        try
        {
            return ReadWhole(stream, options);
        }
        catch (OutOfMemoryException)
        {
            // The readers check as they go, but one large piece of a file can come between two checks.
            throw ImportMemory.Refusal(line: null);
        }
    }

    private static Import ReadWhole(Stream stream, ImportOptions options)
    {
        var import = new ImportBuilder(options);
        var format = Zip.Matches(stream)
            ? ZipReader.Read(stream, options, import)
            : Read(new ImportContext(new TextFile(stream), options, import));
        return import.Build(format);
    }

    /// <summary>Reads a text file. A plain list is one of lines that bear no sign of being todos.</summary>
    public static Format Read(ImportContext context, bool takesPlainList = true)
    {
        var format = context.Options.Answers.PlainLines
            ? TodoTxtReader.Read(context)
            : ReadByContent(context) ?? ReadPlainList(context, takesPlainList);
        context.Finish();
        return format;
    }

    private static Format ReadJson(ImportContext context, string head) =>
        OurJson.Matches(head) ? OurJson.Read(context)
        : GoogleTasksReader.Matches(head) ? GoogleTasksReader.Read(context)
        : TrelloReader.Matches(head) ? TrelloReader.Read(context)
        : TaskwarriorReader.Read(context);

    private static Format? ReadByContent(ImportContext context)
    {
        var (file, head) = (context.File, context.File.Head);
        if (string.IsNullOrWhiteSpace(head))
            throw new ImportException("The file is empty.") { IsForeign = true };
        if (JsonStart().IsMatch(head))
            return ReadJson(context, head);
        if (CalendarReader.Matches(head))
            return CalendarReader.Read(context);

        // A sheet's notes may hold a checklist, and a checklist may stand under the word "Task".
        // So a sheet wins only if its header is certain.
        var header = CsvHeader.Find(head, context.Options.Answers.TitleColumn);
        if (header is { IsCertain: true } && !OtherStart().IsMatch(head))
            return CsvSheet.Read(context, header);
        if (!MarkdownReader.IsOurs(file) && OrgReader.Matches(file))
            return OrgReader.Read(context);
        if (MarkdownReader.Matches(file))
            return MarkdownReader.Read(context);
        if (OtherStart().IsMatch(head))
            throw ImportException.Foreign("it is HTML, XML, RTF or a contact card.", 1);
        if (TaskPaperReader.Matches(file))
            return TaskPaperReader.Read(context);
        if (TodoTxtDetection.HasMarks(head))
            return TodoTxtReader.Read(context);
        return header is null ? null : CsvSheet.Read(context, header);
    }

    private static Format ReadPlainList(ImportContext context, bool isTaken)
    {
        var prose = TodoTxtDetection.FirstLineOfProse(context.File.Head);
        if (isTaken && prose is null)
            return TodoTxtReader.Read(context);

        const string Cause =
            "This does not look like a todo list: it has no checkboxes, title column or todo.txt marks.";
        var asLines = new Choice("Import each line as a todo", "true", answers => answers with { PlainLines = true });
        throw new ImportException(Cause, prose) { IsForeign = true, Question = new(Topic.PlainLines, [asLines]) };
    }

    [GeneratedRegex("""\A\s*(\{\s*(["}/]|\z)|\[(?>\s*)([{\["]|\]\s*\z|\z|[\d\s.,-]+\]\s*\z)|(null|true|false)\s*\z)""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A\s*(<[?!a-z][^<>]*>(?>\s*)(<|\z|.*</)|\{\\rtf|BEGIN:VCARD)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherStart();
}
