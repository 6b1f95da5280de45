using Microsoft.EntityFrameworkCore.Storage;
using Todo.State.Hub;

namespace Todo.Data.Storage;

/// <summary>An open, migrated database, and all that differs between engines.</summary>
internal abstract class TodoDatabase : IAsyncDisposable
{
    public abstract TodoDb CreateDbContext();

    public abstract Task<WriteConnection> OpenWriterAsync();

    /// <summary>Starts a transaction in which every query sees the same commit, and which blocks no writer.</summary>
    public abstract Task<IDbContextTransaction> BeginReadAsync(TodoDb db);

    /// <summary>Calls back whenever another process may have committed. Not every engine can tell.</summary>
    public virtual Task ListenAsync(Action changed, CancellationToken stopping) => Task.CompletedTask;

    /// <summary>Readies a second try, if the failure was that of a connection which had gone stale.</summary>
    public virtual bool TryReconnect(StorageException failure) => false;

    /// <summary>Closes the pooled connections, on an engine where they can go stale.</summary>
    public virtual void DropIdleConnections()
    {
    }

    /// <summary>An error in words for the user; null for one that is not the engine's.</summary>
    public abstract string? Explain(Exception cause);

    public abstract ValueTask DisposeAsync();

    /// <summary>Runs database work, and turns the engine's errors into ones that a user can read.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (error is not StorageException && ExplainAny(error) is { } message)
        {
            throw new StorageException(message, error);
        }
    }

    /// <summary>An error and those inside it: EF Core wraps the engine's, at times twice.</summary>
    protected static IEnumerable<Exception> Causes(Exception error) =>
        error.InnerException is { } inner ? [error, .. Causes(inner)] : [error];

    private string? ExplainAny(Exception error) => Causes(error).Select(Explain).OfType<string>().FirstOrDefault();
}
