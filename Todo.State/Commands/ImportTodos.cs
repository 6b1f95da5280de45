using Todo.State.Rules;

namespace Todo.State.Commands;

/// <summary>
/// Adds a file's todos and lists as one change. A todo that is live in the workspace is passed over, even if edited
/// since, so importing the same file again adds only what has been deleted.
/// </summary>
/// <param name="Lists">The lists that the file names, in order.</param>
/// <param name="Todos">The todos in order, each after its parent.</param>
internal sealed record ImportTodos(IReadOnlyList<ImportedList> Lists, IReadOnlyList<ImportedTodo> Todos) : Command
{
    // Only the former ids need a look-up: the other ids were made for this command.
    internal override IEnumerable<Guid> NewIds =>
        Lists.Select(list => list.FormerId).Concat(Todos.Select(todo => todo.FormerId)).OfType<Guid>();

    internal override void Decide(Draft draft) => draft.Import(this);
}

/// <summary>A list that a file names.</summary>
/// <param name="Id">A new id, by which the command's todos name the list.</param>
/// <param name="Name">The list's name.</param>
/// <param name="FormerId">The id in an export of ours, which is kept if nothing else has that id.</param>
/// <param name="IsDefault">Whether the list was the default list in the app that exported it.</param>
internal sealed record ImportedList(Guid Id, string Name, Guid? FormerId = null, bool IsDefault = false)
{
    public ListChoice Choice { get; init; }
}

/// <summary>Which list takes the todos of a file's list, where one of that name exists.</summary>
internal enum ListChoice
{
    /// <summary>The person's own list, or else a new one. A name alone never leads into someone else's list.</summary>
    Own,

    /// <summary>The list that is shared with the person, who may edit it. Without one, as <see cref="Own"/>.</summary>
    Shared,

    New,
}

/// <summary>A todo from a file.</summary>
/// <param name="Todo">The todo, with a new id. It names its list and parent by their new ids.</param>
/// <param name="FormerId">The id in an export of ours, which is kept if nothing else has that id.</param>
internal readonly record struct ImportedTodo(NewTodo Todo, Guid? FormerId = null);
