using Todo.State.Rules;

namespace Todo.Data.Formats.Model;

/// <summary>A file cannot be imported. The message names the cause, and the line where there is one.</summary>
internal sealed class ImportException(string cause, int? line = null)
    : Exception(line is { } number ? $"Line {number}: {cause}" : cause)
{
    public int? Line { get; init; } = line;

    /// <summary>For an ambiguous file, the question whose answer would let the file be read.</summary>
    public Question? Question { get; init; }

    /// <summary>
    /// The file is no todo list at all, as opposed to a damaged one. A ZIP may hold such files beside its lists.
    /// </summary>
    public bool IsForeign { get; init; }

    public static ImportException CutShort(string sign, int line) => new($"The file is cut short: {sign}.", line);

    public static ImportException Foreign(string cause, int? line = null) =>
        new($"This is not a todo list: {cause}", line) { IsForeign = true };

    /// <summary>The same fault, in a file of an archive or a sheet of a workbook.</summary>
    public ImportException In(string fileName) =>
        new($"In {Wording.Quote(fileName)}: {Message}") { Line = Line, Question = Question, IsForeign = IsForeign };
}

/// <summary>Which of the <see cref="Answers"/> is needed.</summary>
internal enum Topic
{
    DateOrder,
    Header,
    TitleColumn,
    PlainLines,
}

internal sealed record Question(Topic Topic, IReadOnlyList<Choice> Choices);

/// <summary>One answer to a question: in words, as an option's value, and as a change to the answers so far.</summary>
internal sealed record Choice(string Label, string Value, Func<Answers, Answers> Apply);
