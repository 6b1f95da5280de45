namespace Todo.State.Views;

/// <summary>Which todos a tab shows, and in what order.</summary>
/// <param name="Kind">The kind of view.</param>
/// <param name="ListId">For a list; null is the default list.</param>
/// <param name="Text">The tag of a tag view, or the query of a search.</param>
/// <param name="Filter">For a list.</param>
/// <param name="Sort">For a list.</param>
internal sealed record View(ViewKind Kind, Guid? ListId = null, string Text = "", Filter Filter = Filter.All, Sort Sort = Sort.Manual)
{
    public static View Home { get; } = new(ViewKind.List);

    /// <summary>Whether subtasks are indented and can be collapsed. Under the Completed filter their parent is often out of view.</summary>
    public bool Nests => Kind == ViewKind.List && Filter != Filter.Completed;
}

internal enum ViewKind
{
    List,
    Today,
    Upcoming,
    Tag,
    Completed,
    Trash,
    Search,

    /// <summary>Not shown: the open todos that have a time, for reminders.</summary>
    Timed,
}

internal enum Filter
{
    All,
    Active,
    Completed,
}

internal enum Sort
{
    Manual,
    Due,
    Priority,
}
