using System.Text.RegularExpressions;

namespace Todo.Data.Formats.Outlines;

internal enum OrgState { Open, Done, Cancelled }

/// <summary>The words that make a heading a todo: the usual ones, and those that the file declares.</summary>
internal sealed partial class OrgKeywords
{
    private const string OpenWords = "TODO todo NEXT WAITING WAIT STARTED STRT DOING IN-PROGRESS HOLD SOMEDAY PROJ [-]";

    private readonly Dictionary<string, OrgState> _states = [];

    public OrgKeywords(IEnumerable<string> lines)
    {
        Add(OpenWords.Split(' ').Append("[ ]"), OrgState.Open);
        Add(["DONE", "done", "[X]", "[x]"], OrgState.Done);
        Add(["CANCELLED", "CANCELED", "KILL"], OrgState.Cancelled);
        foreach (var declared in lines.Select(line => Declaration().Match(line)).Where(match => match.Success))
        {
            // As in "TODO(t) NEXT | DONE(d!)". Without a bar, the last word alone means done.
            var words = declared.Groups["words"].Value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.Split('(')[0])
                .ToList();
            var firstDone = words.IndexOf("|") is >= 0 and var bar ? bar : words.Count - 1;
            Add(words.Take(firstDone), OrgState.Open);
            Add(words.Skip(firstDone).Where(word => Find(word) != OrgState.Cancelled), OrgState.Done);
        }
    }

    /// <summary>The keyword with which a heading begins, or an empty string.</summary>
    public string In(string heading)
    {
        var word = heading.StartsWith("[ ]", StringComparison.Ordinal) ? "[ ]" : heading.Split([' ', '\t'], 2)[0];
        return Find(word) is null ? "" : word;
    }

    public OrgState? Find(string word) => _states.TryGetValue(word, out var state) ? state : null;

    private void Add(IEnumerable<string> words, OrgState state)
    {
        foreach (var word in words.Where(word => word is not ("" or "|")))
            _states[word] = state;
    }

    [GeneratedRegex(@"^\s*#\+(SEQ_|TYP_)?TODO:(?<words>.*)", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();
}
