using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Todos;

namespace Todo.Data.Storage;

/// <summary>Reads with a fresh context each time, and writes through one <see cref="TodoTransaction"/>.</summary>
internal sealed class TodoRepository(TodoDatabase database) : ITodoRepository, IAsyncDisposable
{
    private TodoTransaction? _writer;

    public Task<long> VersionAsync() => WithContextAsync(VersionAsync);

    public Task<Delta> LoadListsAsync() => WithContextAsync(async db =>
    {
        await using var read = await database.BeginReadAsync(db);
        return new Delta(await VersionAsync(db), await ListsAsync(db.Lists), [], []);
    });

    public Task<IReadOnlyList<TodoItem>> LoadTodosAsync(Guid listId) =>
        WithContextAsync(db => TodosAsync(db.Todos.Where(row => row.ListId == listId)));

    public Task<Delta> ChangesSinceAsync(long version) => WithContextAsync(async db =>
    {
        await using var read = await database.BeginReadAsync(db);
        return new Delta(
            await VersionAsync(db),
            await ListsAsync(db.Lists.Where(row => row.Version > version)),
            await TodosAsync(db.Todos.Where(row => row.Version > version)),
            await db.Tombstones.Where(row => row.Version > version).Select(row => row.Id).ToListAsync());
    });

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
        if (_writer is { IsBroken: true })
            await DisposeAsync();
        _writer ??= new(database, await database.OpenWriterAsync());
        return await _writer.BeginAsync();
    });

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _writer, null) is { } writer)
            await writer.CloseAsync();
    }

    private static Task<long> VersionAsync(TodoDb db) => db.Head.Select(row => row.Version).SingleAsync();

    private static async Task<IReadOnlyList<TodoList>> ListsAsync(IQueryable<ListRow> rows) =>
        (await rows.AsNoTracking().Include(row => row.Members).ToListAsync()).ConvertAll(row => row.ToList());

    private static async Task<IReadOnlyList<TodoItem>> TodosAsync(IQueryable<TodoRow> rows) =>
        await rows.AsNoTracking().AsAsyncEnumerable().Select(row => row.ToTodo()).ToListAsync();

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
