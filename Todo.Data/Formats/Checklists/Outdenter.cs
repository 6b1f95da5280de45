using System.Text.RegularExpressions;

namespace Todo.Data.Formats.Checklists;

/// <summary>
/// People indent subtasks by any amount, but to Markdown an item that stands four columns too far in is code or text.
/// The outdenter moves such an item back to just under its parent.
/// </summary>
internal sealed partial class Outdenter
{
    private const int CodeIndent = 4;

    // For each enclosing item: the column of its bullet as written and as moved, and the column of its text as moved.
    private readonly Stack<(int Written, int Moved, int Text)> _above = [];
    private string? _fence;

    public bool InFence => _fence is not null;

    public string Fix(string line)
    {
        var text = line.AsSpan().TrimStart(" \t");
        if (_fence is not null)
        {
            _fence = text.StartsWith(_fence) ? null : _fence;
            return line;
        }

        if ((text.StartsWith("```") && !text.TrimStart('`').Contains('`')) || text.StartsWith("~~~"))
        {
            _fence = text[..^text.TrimStart(text[0]).Length].ToString();
            return line;
        }

        var written = line[..^text.Length].Aggregate(0, ColumnAfter);
        var mark = Mark().EnumerateMatches(text);
        var isItem = mark.MoveNext();
        while (!text.IsEmpty && (isItem || written == 0) && _above.TryPeek(out var top) && top.Written >= written)
            _above.Pop();
        if (!isItem)
            return line;

        var parent = _above.TryPeek(out var nearest) ? nearest : default;
        var shifted = written - (parent.Written - parent.Moved);
        var moved = shifted < parent.Text + CodeIndent ? shifted : parent.Text;
        _above.Push((written, moved, moved + mark.Current.Length));
        return moved == written ? line : string.Concat(new string(' ', moved), text);
    }

    private static int ColumnAfter(int column, char space) => space == '\t' ? column + 4 - (column % 4) : column + 1;

    [GeneratedRegex(@"^([-*+]|[0-9]{1,9}[.)])[ \t]")]
    private static partial Regex Mark();
}
