using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>Where todos are kept. Any member throws <see cref="StorageException"/> when the database cannot serve it.</summary>
internal interface ITodoRepository
{
    /// <summary>The version of the last commit, by any process.</summary>
    Task<long> VersionAsync();

    /// <summary>Every list, without todos.</summary>
    Task<Delta> LoadListsAsync();

    Task<IReadOnlyList<TodoItem>> LoadTodosAsync(Guid listId);

    /// <summary>What has changed since a version, as one consistent read.</summary>
    Task<Delta> ChangesSinceAsync(long version);

    /// <summary>The people whose lists hold something that went to the trash by a time.</summary>
    Task<IReadOnlyList<Guid>> OwnersOfTrashAsync(DateTimeOffset deletedBy);

    /// <summary>Waits for the turn to write. A process has one writer, so one transaction at a time.</summary>
    Task<ITodoTransaction> BeginAsync();
}

/// <summary>The turn to write. Disposing it without a commit changes nothing.</summary>
internal interface ITodoTransaction : IAsyncDisposable
{
    /// <summary>The version of the last commit. Nobody else can raise it while the transaction is open.</summary>
    long Version { get; }

    /// <summary>Those of the ids that any todo or list has, or once had.</summary>
    Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids);

    /// <summary>Writes the changes as the next version, and returns once they are on disk.</summary>
    Task CommitAsync(ChangeSet changes);
}

/// <summary>Rows as they stand at a version. An id that is among the removed and has a row too was put back.</summary>
internal sealed record Delta(long Version, IReadOnlyList<TodoList> Lists, IReadOnlyList<TodoItem> Todos, IReadOnlyList<Guid> Removed);

/// <summary>The database cannot be used. The message names the cause in words for the user.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause);
