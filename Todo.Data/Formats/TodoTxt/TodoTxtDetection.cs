using System.Text.RegularExpressions;

namespace Todo.Data.Formats.TodoTxt;

/// <summary>
/// Tells a todo.txt file from a letter, a log or a program. This is a guess, since any line is a valid todo.txt todo.
/// </summary>
internal static partial class TodoTxtDetection
{
    private const int LinesJudged = 200;

    /// <summary>Whether at least a third of the lines have a priority, a tick, a project, a context or a due.</summary>
    public static bool HasMarks(string head)
    {
        var lines = Lines(head);
        return lines.Count > 0 && 3 * lines.Count(line => Mark().IsMatch(line.Text)) >= lines.Count;
    }

    /// <summary>
    /// The first line of prose, code or noise, if over a quarter of the lines are such. Null for a plain list of things
    /// to do.
    /// </summary>
    public static int? FirstLineOfProse(string head)
    {
        var lines = Lines(head);
        if (2 * lines.Count(line => line.Text is ['-' or '*' or '•', ' ', ..]) >= lines.Count)
            lines.RemoveAll(line => line.Text[0] == '#');
        var prose = lines.FindAll(line => !Mark().IsMatch(line.Text) && IsProse(line.Text));
        return 4 * prose.Count > lines.Count ? prose[0].Number : null;
    }

    private static bool IsProse(string line) => line.Length > 160 || !line.Any(char.IsLetter) || Prose().IsMatch(line);

    private static List<(int Number, string Text)> Lines(string head) =>
    [
        .. head.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => (Number: index + 1, Text: line.Trim()))
            .Where(line => line.Text is not ("" or ['`', '`', '`', ..]))
            .Take(LinesJudged),
    ];

    [GeneratedRegex(
        @"^(x |[☐☑☒✓✔✅]|\[[ xX]\] |\([A-Z]\) |[0-9]{4}-[0-9]{2}-[0-9]{2} (?![0-9]{2}:[0-9]{2}:))"
        + @"|\s[+@]\p{L}|^[+@]\p{L}+ \p{L}[^{;]*$"
        + @"|(^|\s)(due|t|rec|pri):[^\s:]")]
    private static partial Regex Mark();

    [GeneratedRegex(
        @"[.;,:{}>。]$|\p{L}{3}[.!?] \p{Lu}"
        + @"|^(#+ |#!|//|/\*|<|\[[^\]]+\]$|[\w.-]+ ?= ?\S|[a-z_-]+: )"
        + @"|\w\(.*\)$|[0-9]{2}:[0-9]{2}:[0-9]{2}")]
    private static partial Regex Prose();
}
