using Todo.Data.Formats.Parsing;

namespace Todo.Data.Formats.Csv;

/// <summary>Finds parents in rows that give only a level: each row's is the nearest above it with a lower one.</summary>
internal sealed class Indents
{
    private readonly Stack<(decimal Level, ImportEntry Entry)> _above = [];

    public void Clear() => _above.Clear();

    /// <summary>A row that is not imported still ends the branches above it, and its own subtasks go to its parent.</summary>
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
