using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Todo.State.Hub;

namespace Todo.Data.Storage;

/// <summary>An open, migrated database, and all that differs between engines.</summary>
internal abstract class TodoDatabase : IDbContextFactory<TodoDb>, IAsyncDisposable
{
    /// <summary>Selects the version from <c>Head</c> in a write transaction, so that other writers wait.</summary>
    public abstract string LockVersionSql { get; }

    /// <summary>Sets the version in <c>Head</c> to <c>@version</c>.</summary>
    public virtual string SetVersionSql => """UPDATE "Head" SET "Version" = @version""";

    public abstract TodoDb CreateDbContext();

    /// <summary>A connection whose commits are on disk when they return.</summary>
    public abstract Task<DbConnection> OpenWriterAsync();

    /// <summary>Starts a transaction in which every query sees the same commit, and which blocks no writer.</summary>
    public abstract Task<IDbContextTransaction> BeginReadAsync(TodoDb db);

    public abstract ValueTask DisposeAsync();

    /// <summary>Runs database work, and turns the engine's errors into ones that a user can read.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when ((error as DbException ?? error.InnerException as DbException) is { } cause)
        {
            throw new StorageException(Explain(cause), error);
        }
    }

    protected abstract string Explain(DbException cause);
}
