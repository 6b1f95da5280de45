using Todo.Data.Formats.Model;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.Data.Formats.Parsing;

/// <summary>
/// Finds parents for rows that give only a level. A row's parent is the nearest row above with a lower level.
/// </summary>
internal sealed class Indents
{
    private readonly Stack<(decimal Level, ImportEntry Entry)> _above = [];

    public void Clear() => _above.Clear();

    /// <summary>The last entry added whose level is below <paramref name="level"/>.</summary>
    public ImportEntry? Above(decimal level) => _above.FirstOrDefault(each => each.Level < level).Entry;

    /// <summary>Ends the entries of a level and deeper, which take no more subtasks.</summary>
    public void Close(decimal level)
    {
        while (_above.TryPeek(out var top) && top.Level >= level)
            _above.Pop();
    }

    /// <summary>
    /// Adds a row. A skipped row still closes the deeper rows above it, and its subtasks go to its parent.
    /// </summary>
    public bool Add(ImportContext context, ImportEntry entry, decimal level)
    {
        Close(level);
        entry.Parent = _above.TryPeek(out var parent) ? parent.Entry : entry.Parent;
        if (_above.Count > Limits.Depth)
            throw new ImportException(Structure.TooDeep().Message, entry.Line);
        if (!context.Add(entry))
            return false;
        _above.Push((level, entry));
        return true;
    }
}
