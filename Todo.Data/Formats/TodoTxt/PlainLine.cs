using System.Text.RegularExpressions;

namespace Todo.Data.Formats.TodoTxt;

/// <summary>The bullets and ticks that people put on the lines of a plain list.</summary>
internal static partial class PlainLine
{
    /// <summary>The line as todo.txt has it: without its bullet, and with "x " in front if it is marked done.</summary>
    public static string AsTodoTxt(string line)
    {
        // A line with todo.txt's own marks means just what it says.
        if (OwnStart().IsMatch(line))
            return line;
        var text = DueTag().Replace(Bullet().Replace(line, ""), "due:${date}");
        if (DoneTag().Match(text) is { Success: true } tag)
            return $"x {tag.Groups["date"]} {text.Remove(tag.Index, tag.Length)}";
        return DoneMark().Match(text) is { Success: true } done ? $"x {done.Groups["text"].Value}" : text;
    }

    /// <summary>Whether a list is parted by headings: it begins with one, and is not a real todo.txt.</summary>
    public static bool HasHeadings(IReadOnlyList<string> lines) =>
        lines is [var first, _, ..] && HeadingIn(first.Trim()) is not null && !lines.Any(OwnStart().IsMatch);

    /// <summary>The name in "# Shop" or "Shop:".</summary>
    public static string? HeadingIn(string line) =>
        line.Length <= 100 && Heading().Match(line) is { Success: true } match ? match.Groups["name"].Value : null;

    public static bool IsCancelled(string line) =>
        line is ['✘' or '✗' or '❌', ' ', ..] or ['[', '-', ']', ' ', ..];

    [GeneratedRegex(@"^(x |\([A-Z]\) |[0-9]{4}-[0-9]{2}-[0-9]{2} )")]
    private static partial Regex OwnStart();

    [GeneratedRegex(@"^#+ (?<name>.+)|^(?<name>\w.*):$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"(?<=\s)@due\((?<date>[0-9-]{10})\)", RegexOptions.IgnoreCase)]
    private static partial Regex DueTag();

    [GeneratedRegex(
        @"\s(@done(\((?<date>[0-9]{4}-[0-9-]{5})?[^()]{0,40}\))?|✅\s?(?<date>[0-9]{4}-[0-9-]{5}))(?=\s|$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex DoneTag();

    [GeneratedRegex(@"^(([-*•–]|[0-9]{1,3}[.)])\s+)?([☐□⬜]\s*(?=\S)|\[ ?\]\s+|TODO:?\s+)?")]
    private static partial Regex Bullet();

    [GeneratedRegex(
        """
        ^([✓✔✅☑☒√]\uFE0F? | \[[xX✓✔]\] | \([x✓✔]\) | DONE:?\s | (?i:done: | [(\[]done[)\]]))
          \s*(?<text>\S.*)
        | ^~~(?<text>.+)~~$
        | ^(?<text>.*\S)
          \s([✓✔✅☑]\uFE0F? | (?i:[(\[](done|completed)[)\]] | [-–—]\sdone) | DONE | \[[xX]\])$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex DoneMark();
}
