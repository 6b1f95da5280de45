using Todo.State.Snapshots;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.State.Search;

/// <summary>Searches a person's lists. A list's text is built at the first search; todos that have changed since are looked at one by one.</summary>
internal sealed class SearchIndex
{
    /// <summary>A search stops at this many results.</summary>
    public const int MostResults = 500;

    private const int MostChangedTodos = 500;

    private readonly Lock _lock = new();
    private Dictionary<Guid, ListText> _texts = [];

    /// <summary>Open todos before completed ones, then by list and order.</summary>
    public Rows Find(Workspace workspace, string query)
    {
        if (SearchText.Terms(query, workspace) is not { Length: > 0 } terms)
            return Rows.Empty;

        lock (_lock)
        {
            var texts = new Dictionary<Guid, ListText>();
            List<Row> rows = [];
            foreach (var (place, list) in workspace.Lists.Index())
            {
                foreach (var todo in Find(list, terms, texts).Take(MostResults))
                    rows.Add(new(Rows.NoSection, null, todo.Completed ? place + workspace.Lists.Length : place, todo.Order, todo.Id));
            }

            _texts = texts;
            return Rows.Of(rows.Count > MostResults ? [.. rows.Order().Take(MostResults)] : rows);
        }
    }

    private IEnumerable<TodoItem> Find(ListSnapshot list, byte[][] terms, Dictionary<Guid, ListText> texts)
    {
        List<Guid> ids = [];
        if (!_texts.TryGetValue(list.Id, out var text) || !list.CollectChanges(text.List, ids) || ids.Count > MostChangedTodos)
            (text, ids) = (new(list), []);
        texts[list.Id] = text;

        var changed = ids.ToHashSet();
        return changed.Select(list.Find).OfType<TodoItem>().Where(todo => SearchText.Matches(SearchText.Of(todo), terms))
            .Concat(text.Find(terms).Where(todo => !changed.Contains(todo.Id)));
    }
}
