using System.Text.RegularExpressions;
using Todo.Data.Formats.Calendars;
using Todo.Data.Formats.Checklists;
using Todo.Data.Formats.Csv;
using Todo.Data.Formats.Json;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.TodoTxt;

namespace Todo.Data.Formats;

/// <summary>The one way from a file to a command, for the page, the API and the command line.</summary>
internal static partial class Importer
{
    /// <summary>Tells the format from the content, and reads the file. Nothing is written until the command is sent.</summary>
    /// <param name="stream">The file. It must be able to seek.</param>
    /// <param name="options">Its name, the zone, and any answers.</param>
    /// <exception cref="ImportException">It is no todo list, or is ambiguous, cut short or past a limit.</exception>
    public static Import Read(Stream stream, ImportOptions options)
    {
        var import = new ImportBuilder(options);
        return import.Build(ZipReader.IsZip(stream) ? ZipReader.Read(stream, options, import) : Read(new ImportContext(new(stream), options, import)));
    }

    public static Format Read(ImportContext context)
    {
        var format = context.Options.Answers.PlainLines ? TodoTxtReader.Read(context) : ReadByContent(context);
        context.Finish();
        return format;
    }

    private static Format ReadByContent(ImportContext context)
    {
        var head = context.File.Head;
        if (string.IsNullOrWhiteSpace(head))
            throw new ImportException("The file is empty.") { IsForeign = true };
        if (JsonStart().IsMatch(head))
            return OurJson.Matches(head) ? OurJson.Read(context) : GoogleTasksReader.Matches(head) ? GoogleTasksReader.Read(context) : TaskwarriorReader.Read(context);
        if (CalendarReader.Matches(head))
            return CalendarReader.Read(context);

        // A sheet's notes may hold a checklist, and a checklist may stand under the word "Task": the clearer sign wins.
        var header = CsvHeader.Find(head, context.Options.Answers.TitleColumn);
        if (header is not { IsCertain: true } && MarkdownReader.Matches(context.File))
            return MarkdownReader.Read(context);
        if (OtherStart().IsMatch(head))
            throw ImportException.Foreign("it is HTML, XML, RTF or a contact card.", 1);
        if (header is not { IsCertain: true } && TodoTxtDetection.AreMarked(head))
            return TodoTxtReader.Read(context);
        if (header is not null)
            return CsvSheet.Read(context, header);
        return TodoTxtDetection.FirstLineOfProse(head) is not { } line
            ? TodoTxtReader.Read(context)
            : throw new ImportException("This does not look like a todo list: it has no checkboxes, title column or todo.txt marks.", line)
            {
                IsForeign = true,
                Question = new(Topic.PlainLines, [new("Import each line as a todo", "true", answers => answers with { PlainLines = true })]),
            };
    }

    [GeneratedRegex("""\A\s*(\{\s*(["}/]|\z)|\[(?>\s*)([{\["]|\]\s*\z|\z|[\d\s.,-]+\]\s*\z))""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A\s*(<[?!a-z][^<>]*>(?>\s*)(<|\z|.*</)|\{\\rtf|BEGIN:VCARD)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherStart();
}
