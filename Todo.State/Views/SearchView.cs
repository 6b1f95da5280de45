using Todo.State.Rules;
using Todo.State.Search;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>The todos that match a query. The <see cref="SearchIndex"/> finds them, in place of a row index.</summary>
internal sealed record SearchView(string Query) : View
{
    public const string Path = "search";

    public override string Address => $"{Path}?q={Uri.EscapeDataString(Query)}";

    public override string Name => "Search";

    public override string Icon => "search";

    public override ViewHeading HeadingFor(ViewFacts facts) =>
        new(Name, (facts.Count == SearchIndex.MostResults ? "The first " : "") + Wording.Count(facts.Count, "result"));

    public override EmptyText EmptyTextFor(ViewFacts facts) =>
        new(Icon, "No todo matches", "Search looks in titles, notes and tags. Narrow it with #tag or !1.");

    /// <summary>Any todo may be a result. Only the search index knows which ones are.</summary>
    public override bool Shows(TodoItem todo, LocalDay day) => todo.IsLive;

    public override Row RowOf(TodoItem todo, ListSnapshot list, LocalDay day) =>
        throw new InvalidOperationException("A search result's row comes from the search index.");

    public RowSet RowsIn(Workspace workspace, SearchIndex index) => RowSet.Of(
        [.. index.Find(workspace, Query).Select(result => Row.Flat(result.Todo, RowSet.NoSection, result.Rank))]);
}
