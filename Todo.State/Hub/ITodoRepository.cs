using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>Where todos are kept. Every member throws <see cref="StorageException"/> when the database fails.</summary>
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

    /// <summary>Drops the <see cref="Receipt.Changes"/> of all receipts that were written by a time.</summary>
    Task DropKeptChangesAsync(DateTimeOffset createdBy);

    /// <summary>Waits for the database's write lock. The caller must end one transaction before the next.</summary>
    Task<ITodoTransaction> BeginAsync();
}

/// <summary>Holds the database's write lock. Disposing the transaction without a commit changes nothing.</summary>
internal interface ITodoTransaction : IAsyncDisposable
{
    /// <summary>The version of the last commit. Nobody else can raise it while the transaction is open.</summary>
    long Version { get; }

    /// <summary>Those of the ids that any todo or list has, or once had.</summary>
    Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids);

    Task<Receipt?> FindReceiptAsync(Guid user, Guid changeId);

    /// <summary>The receipts of one page's commits above a version, oldest first.</summary>
    Task<IReadOnlyList<Receipt>> CommitsOfPageAsync(Guid user, Guid pageId, long after);

    /// <summary>Whether a receipt that was written at or after a time may have been trimmed.</summary>
    Task<bool> MayHaveTrimmedSinceAsync(Guid user, DateTimeOffset time);

    /// <summary>Adds a receipt to the commit, and trims that person's old receipts.</summary>
    Task AddReceiptAsync(Receipt receipt, ReceiptLimits limits);

    /// <summary>Returns once the changes are on disk. Unless they are empty, they become the next version.</summary>
    Task CommitAsync(ChangeSet changes);
}

/// <summary>Rows as they stand at a version. An id that is among the removed and has a row too was put back.</summary>
internal sealed record Delta(
    long Version, IReadOnlyList<TodoList> Lists, IReadOnlyList<TodoItem> Todos, IReadOnlyList<Guid> Removed);

/// <summary>The database cannot be used. The message names the cause in words for the user.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause);
