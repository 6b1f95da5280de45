using System.Data.Common;
using Todo.State.Rules;

namespace Todo.Data.Storage;

/// <summary>A lasting connection whose commits are on disk when they return. Each engine writes in the way that is fastest for it.</summary>
internal abstract class WriteConnection(DbConnection connection) : IAsyncDisposable
{
    public DbConnection Connection => connection;

    public DbTransaction? Transaction { get; protected set; }

    /// <summary>Waits for the turn to write, starts a transaction, and gives the database's version.</summary>
    public abstract Task<long> BeginAsync();

    public abstract Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids);

    /// <summary>Runs a statement, now or with the commit. The values are copied at once.</summary>
    public abstract Task ExecuteAsync(Statement statement, params ReadOnlySpan<object?> values);

    /// <summary>Sets the database's version, and commits.</summary>
    public abstract Task CommitAsync(long version);

    /// <summary>Gives up the turn, and rolls back what was not committed.</summary>
    public virtual ValueTask EndAsync()
    {
        (var transaction, Transaction) = (Transaction, null);
        return transaction?.DisposeAsync() ?? default;
    }

    public virtual ValueTask DisposeAsync() => connection.DisposeAsync();
}
