using System.Text.RegularExpressions;
using Todo.Data.Formats.Model;
using Todo.State.Rules;

namespace Todo.Data.Formats.Outlines;

/// <summary>A heading of an Org file and the lines up to the next heading. The file's start has level 0.</summary>
internal sealed partial record OrgEntry(int Line, int Level, string Heading, List<(int Number, string Text)> Body)
{
    private const int MostLines = 250_000;

    public static IEnumerable<OrgEntry> In(IEnumerable<(int Number, string Text)> lines)
    {
        var entry = new OrgEntry(1, 0, "", []);
        foreach (var (number, text) in lines.Select(line => (line.Number, line.Text.Replace('\u00A0', ' '))))
        {
            if (Stars().Match(text) is { Success: true } stars)
            {
                yield return entry;
                entry = new(number, stars.Length, text[stars.Length..].Trim(), []);
            }
            else if (!string.IsNullOrWhiteSpace(text) || entry.Body is [.., { Text: not "" }])
            {
                if (entry.Body.Count == MostLines)
                    throw new ImportException($"A heading can have at most {Wording.Number(MostLines)} lines.", number);
                entry.Body.Add((number, text.TrimEnd()));
            }
        }

        yield return entry;
    }

    /// <summary>Whether a line gives its heading's DEADLINE, SCHEDULED or CLOSED.</summary>
    public static bool IsPlanning(string line) => PlanningStart().IsMatch(line);

    /// <summary>
    /// The first timestamp of each upper-case keyword, and the entry without those. Org expects them right below the
    /// heading, but people also write them in it or further down.
    /// </summary>
    public (Dictionary<string, string> Stamps, OrgEntry Remainder) TakePlanning()
    {
        var stamps = new Dictionary<string, string>();
        var heading = Take(Heading);
        var body = Body.ConvertAll(line => IsPlanning(line.Text) ? (line.Number, Take(line.Text)) : line);
        return (stamps, this with { Heading = heading, Body = body });

        string Take(string text) => Planning().Replace(text, found =>
            stamps.TryAdd(found.Groups["keyword"].Value.ToUpperInvariant(), found.Groups["stamp"].Value)
                ? ""
                : found.Value).TrimEnd();
    }

    [GeneratedRegex(@"^\*+(?=\s)")]
    private static partial Regex Stars();

    [GeneratedRegex(@"^\s*(DEADLINE|SCHEDULED|CLOSED):\s*[<\[]", RegexOptions.IgnoreCase)]
    private static partial Regex PlanningStart();

    [GeneratedRegex(
        @"(?<keyword>DEADLINE|SCHEDULED|CLOSED):\s{0,9}[<\[](?<stamp>[^>\]]{0,100})[>\]]", RegexOptions.IgnoreCase)]
    private static partial Regex Planning();
}
