using System.Text;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.Data.Formats.Parsing;

/// <summary>A todo as a file gives it. A reader fills it in; it is checked and placed once the whole file is read.</summary>
internal sealed class ImportEntry(int line, TodoContent content)
{
    private List<string>? _tags;
    private StringBuilder? _paragraphs;
    private StringBuilder? _kept;

    public ImportEntry(int line, string title)
        : this(line, new TodoContent(title))
    {
    }

    public int Line => line;

    /// <summary>Without what <see cref="Tag"/>, <see cref="Note"/> and <see cref="Keep"/> add.</summary>
    public TodoContent Content { get; private set; } = content;

    public string Title { get => Content.Title; set => Content = Content with { Title = value }; }

    /// <summary>Its text is taken as it is, where another program's is tidied.</summary>
    public bool Verbatim { get; init; }

    public ImportedList? List { get; set; }

    /// <summary>What other entries of the same file call it.</summary>
    public string? Key { get; set; }

    /// <summary>Whether they may also call it by its title, as people do in a spreadsheet.</summary>
    public bool AnswersToTitle { get; init; }

    /// <summary>The <see cref="Key"/> of its parent, which may come later or not at all.</summary>
    public string? ParentKey { get; set; }

    public ImportEntry? Parent { get; set; }

    /// <summary>An id that is unique across files. Without one, its file and its place there identify it.</summary>
    public string? Uid { get; set; }

    /// <summary>Its id in an export of ours.</summary>
    public Guid? FormerId { get; set; }

    /// <summary>Its order in an export of ours.</summary>
    public double? Order { get; set; }

    /// <summary>Another program's sort key. It counts only if every entry of the file has one.</summary>
    public decimal? Rank { get; set; }

    public bool Completed { get; set; }

    public Due? Due { get; set; }

    public string? Rule { get; set; }

    /// <summary>The repeat in the file's own words.</summary>
    public string? RuleAsWritten { get; set; }

    public RepeatFrom RepeatFrom { get; set; }

    public Due? RepeatStart { get; set; }

    public int Round { get; set; }

    public int? Priority { get => Content.Priority; set => Content = Content with { Priority = value }; }

    public IReadOnlyList<string> Tags => _tags ?? (IReadOnlyList<string>)Content.Tags;

    public string? Notes { get => Content.Notes; set => Content = Content with { Notes = value }; }

    public DateTimeOffset? CreatedAt { get; set; }

    public DateTimeOffset? CompletedAt { get; set; }

    /// <summary>The notes, the paragraphs added to them, and last what has no field.</summary>
    public string? AllNotes => _paragraphs is null && _kept is null
        ? Notes
        : string.Join("\n\n", new[] { Notes, _paragraphs?.ToString(), _kept?.ToString() }.Where(part => !string.IsNullOrWhiteSpace(part)).Select(part => part!.TrimEnd()));

    public int KeptLength => _kept?.Length ?? 0;

    public void Tag(params IEnumerable<string> names)
    {
        foreach (var name in names)
            (_tags ??= [.. Content.Tags]).Add(name);
    }

    /// <summary>Keeps a value that has no field, as a line of the notes.</summary>
    public void Keep(string label, string? value)
    {
        if (!string.IsNullOrWhiteSpace(value))
            (_kept ??= new()).Append("- ").Append(label).Append(label.Length == 0 ? "" : ": ").Append(value.AsSpan().Trim()).Append('\n');
    }

    /// <summary>Adds a paragraph to the notes.</summary>
    public void Note(string? text)
    {
        if (!string.IsNullOrWhiteSpace(text))
            (_paragraphs ??= new()).Append(text.AsSpan().Trim()).Append("\n\n");
    }
}
