using Todo.State.Search;
using Todo.State.Snapshots;

namespace Todo.State.Views;

/// <summary>The indexes that one person's tabs share, so that one more tab costs no memory that grows with the list.</summary>
internal sealed class ViewIndexes
{
    private const int Most = 24;

    private readonly Lock _lock = new();
    private readonly Dictionary<RowQuery, (RowIndex Index, long LastUse)> _indexes = [];
    private long _uses;

    public SearchIndex Search { get; } = new();

    public Rows RowsOf(RowQuery query, Workspace workspace) =>
        query.View.Kind == ViewKind.Search ? Search.Find(workspace, query.View.Text) : IndexOf(query).For(workspace);

    private RowIndex IndexOf(RowQuery query)
    {
        lock (_lock)
        {
            var index = _indexes.GetValueOrDefault(query).Index ?? new(query);
            _indexes[query] = (index, ++_uses);
            if (_indexes.Count > Most)
                _indexes.Remove(_indexes.MinBy(entry => entry.Value.LastUse).Key);
            return index;
        }
    }
}
