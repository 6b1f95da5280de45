using Todo.State.Reactive;

namespace Todo.State.Views;

/// <summary>
/// A view's rows as one tab sees them: the shared rows, less the subtasks that this tab has collapsed.
/// </summary>
internal sealed record VisibleRows(RowSet All, ValueList<(int Start, int Count)> Hidden)
{
    public int Count => All.Set.Count - Hidden.Sum(range => range.Count);

    public Row this[int position]
    {
        get
        {
            for (var i = 0; i < Hidden.Count && Hidden[i].Start <= position; i++)
                position += Hidden[i].Count;
            return All.Set[position];
        }
    }

    /// <summary>A row's descendants stand right after it, so each collapsed row hides one range.</summary>
    public static VisibleRows Of(RowSet rows, IEnumerable<Row> collapsed)
    {
        List<(int Start, int Count)> hidden = [];
        foreach (var row in collapsed.Order())
        {
            var (start, end) = (rows.Rank(row) + 1, rows.Rank(row.End()));
            if (hidden is not [.., var last] || start > last.Start + last.Count)
                hidden.Add((start, end - start));
        }

        return new(rows, [.. hidden]);
    }

    /// <summary>Null for a row that is absent or hidden.</summary>
    public int? PositionOf(Row? row)
    {
        var index = row is null ? -1 : All.Set.IndexOf(row);
        return index < 0 || Hidden.Any(range => range.Start <= index && index < range.Start + range.Count)
            ? null
            : index - Hidden.Where(range => range.Start <= index).Sum(range => range.Count);
    }

    public override string ToString() => Rules.Wording.Count(Count, "row");
}
