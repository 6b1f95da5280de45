using System.Text.RegularExpressions;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;

namespace Todo.Data.Formats.Outlines;

/// <summary>Reads the lines under an Org heading: checkboxes are todos, and the rest is notes.</summary>
internal static partial class OrgBody
{
    /// <param name="context">The file.</param>
    /// <param name="lines">The lines, without those of planning.</param>
    /// <param name="owner">The todo that they stand under, if any.</param>
    /// <param name="place">Gives a checkbox without a parent its list and section.</param>
    public static void Read(
        ImportContext context, List<(int Number, string Text)> lines, ImportEntry? owner, Action<ImportEntry> place)
    {
        var (boxes, inBlock, inProperties, wasLoose) = (new Indents(), false, false, false);
        foreach (var (number, line) in lines)
        {
            var (level, text) = (Indentation.Of(line), line.Trim());
            inBlock = Starts(text, "#+BEGIN_") || (inBlock && !Starts(text, "#+END_"));
            inProperties = Starts(text, ":PROPERTIES:") || (inProperties && !Starts(text, ":END:"));
            if (!inBlock && Checkbox().Match(text) is { Success: true } box)
            {
                var entry = new ImportEntry(number, WithoutCookies(text[box.Length..]))
                {
                    Parent = boxes.Above(level) ?? owner,
                    Completed = box.Groups["state"].Value is "x" or "X",
                };
                wasLoose = false;
                place(entry);
                boxes.Add(context, entry, level);
                continue;
            }

            if (!inBlock && (Drawer().IsMatch(text) || (owner is null && Setting().IsMatch(text))))
                continue;
            if (text != "")
                boxes.Close(level);
            var above = boxes.Above(int.MaxValue) ?? owner;
            if (above is null && text != "" && !wasLoose)
                context.Skip(number, SkipReason.LooseText);
            else if (inProperties && Property().Match(text) is { Success: true } property)
                above?.Keep(property.Groups["name"].Value, text[property.Length..]);
            else
                above?.NoteLine(inBlock ? line : text);
            wasLoose = above is null && text != "";
        }
    }

    /// <summary>A title without the count of its subtasks, such as [1/3] or [33%], which would go stale.</summary>
    public static string WithoutCookies(string title) => Cookie().Replace(title, "").Trim();

    private static bool Starts(string text, string word) => text.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"^([-+*]|[0-9]{1,9}[.)])\s+\[(?<state>[ xX-])\](\s|$)")]
    private static partial Regex Checkbox();

    [GeneratedRegex(@"^:(PROPERTIES|LOGBOOK|END):$", RegexOptions.IgnoreCase)]
    private static partial Regex Drawer();

    [GeneratedRegex(@"^:(?<name>[^\s:]+):\s")]
    private static partial Regex Property();

    /// <summary>A line that tells the editor how to treat the file.</summary>
    [GeneratedRegex(@"^#(\+\w+:|\s*-\*-)")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\s?\[([0-9]{0,9}/[0-9]{0,9}|[0-9]{0,3}%)\]")]
    private static partial Regex Cookie();
}
