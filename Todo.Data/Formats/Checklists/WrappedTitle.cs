using System.Text.RegularExpressions;
using Todo.State.Todos;

namespace Todo.Data.Formats.Checklists;

/// <summary>
/// Finds where the title ends in a checkbox's paragraph. An editor may wrap a sentence onto further lines, and a person
/// may write notes on the very next line.
/// </summary>
internal static partial class WrappedTitle
{
    public static (string Title, string Notes) Split(string paragraph)
    {
        var lines = paragraph.Split('\n');
        var (count, length) = (1, lines[0].Length);
        while (count < lines.Length
            && (length += lines[count].Length + 1) <= Limits.Title
            && Continues(lines[count - 1], lines[count]))
        {
            count++;
        }

        return (string.Join(' ', lines[..count].Select(line => line.Trim())), string.Join('\n', lines[count..]));
    }

    private static bool Continues(string line, string next)
    {
        if (line.EndsWith("  ", StringComparison.Ordinal) || line.EndsWith('\\') || NoteStart().IsMatch(next))
            return false;
        var mayHaveEnded = SentenceEnd().IsMatch(line) || TaskLine.EndsInField(line.TrimEnd());
        return !mayHaveEnded || next is [var first, ..] && !char.IsUpper(first) && !char.IsDigit(first);
    }

    [GeneratedRegex(@"(?<!\b(Mr|Mrs|Ms|Dr|St|e\.g|i\.e))[.!?:。]['""”)]?\s?$")]
    private static partial Regex SentenceEnd();

    /// <summary>A label such as "Note:", or an address on a line of its own.</summary>
    [GeneratedRegex(@"^(\p{Lu}\p{L}+:\s|<?https?://\S+$)")]
    private static partial Regex NoteStart();
}
