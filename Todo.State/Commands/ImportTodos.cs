using Todo.State.Rules;

namespace Todo.State.Commands;

/// <summary>
/// Adds a file's todos and lists as one change. A todo that is live in the workspace already is passed over, however it
/// has changed since, so the same file again adds only what has been deleted.
/// </summary>
/// <param name="Lists">The lists that the file names, in order.</param>
/// <param name="Todos">The todos in order, each after its parent.</param>
internal sealed record ImportTodos(IReadOnlyList<ImportedList> Lists, IReadOnlyList<ImportedTodo> Todos) : Command
{
    // The other ids were made for this command, so nothing can have them.
    internal override IEnumerable<Guid> NewIds => Lists.Select(list => list.FormerId).Concat(Todos.Select(todo => todo.FormerId)).OfType<Guid>();

    internal override void Decide(Draft draft) => draft.Import(this);
}

/// <summary>A list that a file names.</summary>
/// <param name="Id">A new id, by which the command's todos name it.</param>
/// <param name="Name">Its name.</param>
/// <param name="FormerId">Its id in an export of ours, which it keeps where that is unused.</param>
/// <param name="IsDefault">Whether it was the default list where it came from.</param>
internal sealed record ImportedList(Guid Id, string Name, Guid? FormerId = null, bool IsDefault = false);

/// <summary>A todo from a file.</summary>
/// <param name="Todo">With a new id. Its list and its parent are named by their new ids in the same command.</param>
/// <param name="FormerId">Its id in an export of ours, which it keeps where that is unused.</param>
internal readonly record struct ImportedTodo(NewTodo Todo, Guid? FormerId = null);
