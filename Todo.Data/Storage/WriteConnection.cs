using System.Data.Common;
using Todo.State.Snapshots;

namespace Todo.Data.Storage;

/// <summary>A lasting connection whose commits are on disk when they return. Each engine has its own.</summary>
internal abstract class WriteConnection(DbConnection connection) : IAsyncDisposable
{
    public DbConnection Connection => connection;

    public DbTransaction? Transaction { get; protected set; }

    /// <summary>False if the link to the database has died since the connection was last used.</summary>
    public virtual ValueTask<bool> IsAliveAsync() => new(true);

    /// <summary>Starts a transaction, waits for the write lock, and gives the last commit.</summary>
    public abstract Task<Stamp> BeginAsync();

    /// <summary>Runs the statement once for each row, in the way that is fastest for the engine.</summary>
    public abstract Task WriteManyAsync(BulkWrite write, IEnumerable<object> rows);

    public virtual Task CommitAsync() => Transaction!.CommitAsync();

    /// <summary>Releases the write lock, and rolls back what was not committed.</summary>
    public virtual ValueTask EndAsync()
    {
        (var transaction, Transaction) = (Transaction, null);
        return transaction?.DisposeAsync() ?? default;
    }

    public ValueTask DisposeAsync() => connection.DisposeAsync();
}
