using Todo.Data.Formats.Parsing;

namespace Todo.Data.Formats.Csv;

/// <summary>
/// Finds parents for rows that give only a level. A row's parent is the nearest row above with a lower level.
/// </summary>
internal sealed class Indents
{
    private readonly Stack<(decimal Level, ImportEntry Entry)> _above = [];

    public void Clear() => _above.Clear();

    /// <summary>
    /// Adds a row. A skipped row still closes the deeper rows above it, and its subtasks go to its parent.
    /// </summary>
    public void Add(ImportContext context, ImportEntry entry, string cell)
    {
        var level = Cells.Number(cell) ?? 1;
        while (_above.TryPeek(out var top) && top.Level >= level)
            _above.Pop();
        entry.Parent = _above.TryPeek(out var parent) ? parent.Entry : null;
        if (context.Add(entry))
            _above.Push((level, entry));
    }
}
