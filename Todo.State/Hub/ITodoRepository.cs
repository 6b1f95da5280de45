using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>Where todos are kept. Every member throws <see cref="StorageException"/> when the database fails.</summary>
internal interface ITodoRepository
{
    /// <summary>The last commit, by any process.</summary>
    Task<Stamp> HeadAsync();

    /// <summary>The lists that have changed since a commit, and the wanted todos, as one consistent read.</summary>
    /// <param name="known">Null to read every list.</param>
    /// <param name="wanted">Whose todos to read.</param>
    Task<Delta> ChangesSinceAsync(Stamp? known, WantedTodos wanted);

    /// <inheritdoc cref="ITodoTransaction.FindIdsAsync"/>
    Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids);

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
    /// <summary>The last commit. Nobody else can make another while the transaction is open.</summary>
    Stamp Head { get; }

    /// <summary>The timeline that this transaction's commit will be on.</summary>
    long Timeline { get; }

    /// <summary>Those of the ids that any todo or list has, or once had.</summary>
    Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids);

    /// <summary>The ids of the todos and lists that were added, changed or removed after a version.</summary>
    Task<IReadOnlyList<Guid>> IdsChangedAfterAsync(long version);

    Task<Receipt?> FindReceiptAsync(Guid user, Guid changeId);

    /// <summary>The receipts of one page's commits above a version, oldest first.</summary>
    Task<IReadOnlyList<Receipt>> CommitsOfPageAsync(Guid user, Guid pageId, long after);

    /// <summary>Whether a receipt that was written at or after a time may have been trimmed.</summary>
    Task<bool> MayHaveTrimmedSinceAsync(Guid user, DateTimeOffset time);

    /// <summary>Adds a receipt to the commit, and trims that person's old receipts.</summary>
    Task AddReceiptAsync(Receipt receipt, ReceiptLimits limits);

    /// <summary>Returns once the changes are on disk.</summary>
    /// <param name="changes">Empty changes make no new version.</param>
    /// <param name="version">Any number above the head's version.</param>
    Task CommitAsync(ChangeSet changes, long version);

    /// <summary>Commits a row of about this size and its removal, to learn whether changes can be saved.</summary>
    Task ProbeAsync(int bytes);
}

/// <summary>The database cannot be used. The message names the cause in words for the user.</summary>
internal sealed class StorageException(string message, Exception? cause = null) : Exception(message, cause);
