using System.Text;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Search;

/// <summary>
/// A todo as folded UTF-8, and a query as the pieces that must all occur in it. Tags and the priority are written
/// between control characters, which folding removes from all other text, so a filter is a substring too.
/// </summary>
internal static class SearchText
{
    private const char TagStart = '\u0001', TagEnd = '\u0002', Priority = '\u0003';

    public static byte[] Of(TodoItem todo)
    {
        var (title, notes) = (Folding.Fold(todo.Title), Folding.Fold(todo.Notes ?? ""));
        var tags = string.Concat(todo.Tags.Select(tag => TagStart + Folding.Fold(tag) + TagEnd));
        return Encoding.UTF8.GetBytes($"{title}\n{notes}{tags}{Priority}{todo.Priority}\n");
    }

    /// <summary>Longest first: it is the one to scan for, as it is likely the rarest.</summary>
    public static byte[][] Terms(string query, Workspace workspace) =>
        [.. Folding.Fold(query).Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct().Take(32)
            .Select(word => Encoding.UTF8.GetBytes(Term(word, workspace))).OrderByDescending(term => term.Length)];

    public static bool Matches(ReadOnlySpan<byte> text, ReadOnlySpan<byte[]> terms)
    {
        foreach (var term in terms)
        {
            if (text.IndexOf(term) < 0)
                return false;
        }

        return true;
    }

    private static string Term(string word, Workspace workspace)
    {
        if (word is ['!' or 'p', >= '1' and <= '3'])
            return $"{Priority}{word[1]}";
        if (word is not ['#', _, ..])
            return word;

        // A whole tag matches that tag alone. The start of a tag is still being typed, and matches any tag that
        // starts so. Anything else, such as #12, is text.
        var name = word[1..];
        var tags = workspace.Lists.SelectMany(list => list.Tags.Keys).Select(Folding.Fold).ToList();
        return tags.Contains(name) ? TagStart + name + TagEnd
            : tags.Exists(tag => tag.StartsWith(name, StringComparison.Ordinal)) ? TagStart + name
            : word;
    }
}
