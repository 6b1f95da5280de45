using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.Data.Storage;

/// <summary>Reads with a fresh context each time, and writes through one <see cref="TodoTransaction"/>.</summary>
internal sealed class TodoRepository(TodoDatabase database) : ITodoRepository, IAsyncDisposable
{
    private TodoTransaction? _writer;

    public Task<Stamp> HeadAsync() => WithContextAsync(TodoQueries.HeadAsync);

    public Task<Delta> ChangesSinceAsync(Stamp? known, WantedTodos wanted) => WithContextAsync(async db =>
    {
        await using var read = await database.BeginReadAsync(db);
        return await db.ChangesSinceAsync(known, wanted);
    });

    public Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids) =>
        WithContextAsync(db => db.FindIdsAsync(ids));

    public async Task<IReadOnlyList<Guid>> OwnersOfTrashAsync(DateTimeOffset deletedBy) => await WithContextAsync(db =>
    {
        var ticks = deletedBy.UtcTicks;
        var listIds = db.Todos.Where(row => row.DeletedAt <= ticks).Select(row => row.ListId);
        var lists = db.Lists.Where(row => row.DeletedAt <= ticks || listIds.Contains(row.Id));
        return lists.Select(row => row.OwnerId).Distinct().ToListAsync();
    });

    public Task DropKeptChangesAsync(DateTimeOffset createdBy) => WithContextAsync(async db =>
    {
        var ticks = createdBy.UtcTicks;
        var expired = db.Receipts.Where(row => row.Changes != null && row.CreatedAt <= ticks);

        // On SQLite even an update of no rows would wait for the write lock.
        return await expired.AnyAsync()
            ? await expired.ExecuteUpdateAsync(set => set.SetProperty(row => row.Changes, (string?)null))
            : 0;
    });

    public Task<ITodoTransaction> BeginAsync() => RetryStaleAsync(async () =>
    {
        if (_writer is not null && !await _writer.IsUsableAsync())
        {
            // Whatever has ended the writer's connection has most likely ended the readers' too.
            await DisposeAsync();
            database.DropIdleConnections();
        }

        _writer ??= new(database, await database.OpenWriterAsync());
        return await _writer.BeginAsync();
    });

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _writer, null) is { } writer)
            await writer.CloseAsync();
    }

    private Task<T> WithContextAsync<T>(Func<TodoDb, Task<T>> work) => RetryStaleAsync(async () =>
    {
        await using var db = database.CreateDbContext();
        return await work(db);
    });

    /// <summary>
    /// A connection learns that the database has restarted only when it is next used, so the work gets a second try.
    /// The work must be safe to repeat.
    /// </summary>
    private async Task<T> RetryStaleAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await database.RunAsync(work);
        }
        catch (StorageException failure) when (database.TryReconnect(failure))
        {
            return await database.RunAsync(work);
        }
    }
}
