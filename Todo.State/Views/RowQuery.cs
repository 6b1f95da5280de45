using Todo.State.Dates;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>A view on one day. Equal queries share one <see cref="RowIndex"/>.</summary>
internal readonly record struct RowQuery(RowSource View, LocalDay Day)
{
    /// <summary>The one list that the view can show todos of, if there is just one.</summary>
    public Guid? ListId => (View as ListView)?.ListId;

    public static RowQuery For(RowSource view, UserCalendar calendar) => new(view, view.DayFor(calendar));

    public bool Shows(TodoItem todo) => View.Shows(todo, Day);

    public Row RowOf(TodoItem todo, ListSnapshot list) => View.RowOf(todo, list, Day);

    /// <summary>Null for a todo that the view does not show.</summary>
    public Row? RowOf(Workspace workspace, Guid id) =>
        workspace.FindStored(id) is { } todo && Shows(todo) && workspace.FindList(todo.ListId) is { } list
            ? RowOf(todo, list)
            : null;
}
