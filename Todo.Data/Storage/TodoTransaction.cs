using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Data.Storage;

/// <summary>
/// Turns changes into rows through EF Core. One object serves one transaction after another, since a new connection
/// and context for each would cost more than the write.
/// </summary>
internal sealed class TodoTransaction : ITodoTransaction
{
    /// <summary>A commit that changes more todos than this writes them with a <see cref="BulkWrite"/>.</summary>
    public const int MostTracked = 100;

    private readonly TodoDatabase _database;
    private readonly WriteConnection _connection;
    private readonly TodoDb _db;

    // Every change from the page makes these two queries. They are not static, since each is compiled for one engine.
    private readonly Func<TodoDb, Guid, Guid, Task<ReceiptRow?>> _findReceipt = EF.CompileAsyncQuery(
        (TodoDb db, Guid user, Guid id) => db.Receipts.SingleOrDefault(row => row.UserId == user && row.Id == id));

    private readonly Func<TodoDb, Guid, Task<long?>> _lastReceiptNumber = EF.CompileAsyncQuery(
        (TodoDb db, Guid user) => db.Receipts.Where(row => row.UserId == user).Max(row => (long?)row.Number));

    public TodoTransaction(TodoDatabase database, WriteConnection connection)
    {
        (_database, _connection, _db) = (database, connection, database.CreateDbContext());
        _db.Database.SetDbConnection(connection.Connection);

        // A failure ends the whole transaction, and Track says exactly what has changed.
        _db.Database.AutoSavepointsEnabled = false;
        _db.ChangeTracker.AutoDetectChangesEnabled = false;
        _db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
    }

    public long Version { get; private set; }

    /// <summary>After any failure the connection's state is unknown, so the repository opens a new one.</summary>
    public bool IsBroken { get; private set; }

    public Task<ITodoTransaction> BeginAsync() => RunAsync<ITodoTransaction>(async () =>
    {
        Version = await _connection.BeginAsync();
        await _db.Database.UseTransactionAsync(_connection.Transaction);
        return this;
    });

    public Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids) =>
        RunAsync<IReadOnlyDictionary<Guid, IdUse>>(async () =>
        {
            var todos = _db.Todos.Select(row => row.Id).Where(id => EF.Parameter(ids).Contains(id));
            var lists = _db.Lists.Select(row => row.Id).Where(id => EF.Parameter(ids).Contains(id));
            var removed = _db.Tombstones.Select(row => row.Id).Where(id => EF.Parameter(ids).Contains(id));
            var rows = await todos.Concat(lists).Select(id => new { Id = id, Use = IdUse.Stored })
                .Concat(removed.Select(id => new { Id = id, Use = IdUse.Removed }))
                .ToListAsync();

            // A row that was put back still has its tombstone, and counts as stored.
            return rows.OrderBy(row => row.Use).DistinctBy(row => row.Id).ToDictionary(row => row.Id, row => row.Use);
        });

    public Task<Receipt?> FindReceiptAsync(Guid user, Guid changeId) =>
        RunAsync(async () => (await _findReceipt(_db, user, changeId))?.ToReceipt());

    public Task<IReadOnlyList<Receipt>> CommitsOfPageAsync(Guid user, Guid pageId, long after) =>
        RunAsync<IReadOnlyList<Receipt>>(async () => await ReceiptsOf(user)
            .Where(row => row.PageId == pageId && row.Version > after)
            .OrderBy(row => row.Number)
            .Select(row => row.ToReceipt())
            .ToListAsync());

    public Task<bool> MayHaveTrimmedSinceAsync(Guid user, DateTimeOffset time) => RunAsync(async () =>
    {
        var oldest = await ReceiptsOf(user).OrderBy(row => row.Number).FirstOrDefaultAsync();
        return oldest is { Number: > 1 } && oldest.CreatedAt >= time.UtcTicks;
    });

    public Task AddReceiptAsync(Receipt receipt, ReceiptLimits limits) => RunAsync(async () =>
    {
        var number = (await _lastReceiptNumber(_db, receipt.User) ?? 0) + 1;
        if (number % limits.TrimEvery == 0)
        {
            var receipts = ReceiptsOf(receipt.User);
            await receipts.Where(row => row.Number <= number - limits.Kept).ExecuteDeleteAsync();
            await receipts.Where(row => row.Changes != null && row.Number <= number - limits.KeptWithChanges)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Changes, (string?)null));
        }

        return _db.Add(ReceiptRow.Of(receipt, number));
    });

    public Task CommitAsync(ChangeSet changes) => RunAsync(async () =>
    {
        List<Guid> removed = [.. Removed(changes.Todos).Select(todo => todo.Id)];
        removed.AddRange(Removed(changes.Lists).Select(list => list.Id));
        if (removed.Count > 0)
        {
            // What was removed once before, and then put back, has a tombstone already.
            await _db.Tombstones.Where(row => EF.Parameter(removed).Contains(row.Id)).ExecuteDeleteAsync();
        }

        var tombstones = removed.Select(id => new TombstoneRow(id, Version + 1));
        if (changes.Todos.Count > MostTracked)
            await WriteInBulkAsync(changes.Todos, tombstones);
        else
            TrackTodos(changes.Todos, tombstones);
        foreach (var change in changes.Lists)
            TrackList(change);
        if (!changes.IsEmpty)
            Track<HeadRow>(new(new(HeadRow.OnlyId, Version), new(HeadRow.OnlyId, Version + 1)));

        await _db.SaveChangesAsync();
        await _connection.Transaction!.CommitAsync();
        return true;
    });

    /// <summary>Ends the transaction; the connection stays open for the next.</summary>
    public async ValueTask DisposeAsync()
    {
        _db.ChangeTracker.Clear();
        try
        {
            await _connection.EndAsync();
            await _db.Database.UseTransactionAsync(null);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException)
        {
            // The engine has already rolled back, as SQLite does when the disk is full.
            IsBroken = true;
        }
    }

    public async Task CloseAsync()
    {
        await DisposeAsync();
        await _db.DisposeAsync();
        await _connection.DisposeAsync();
    }

    private static IEnumerable<T> Removed<T>(IEnumerable<Change<T>> changes)
        where T : class => changes.Where(change => change.After is null).Select(change => change.Latest);

    private IQueryable<ReceiptRow> ReceiptsOf(Guid user) => _db.Receipts.Where(row => row.UserId == user);

    private async Task WriteInBulkAsync(IReadOnlyList<Change<TodoItem>> todos, IEnumerable<TombstoneRow> tombstones)
    {
        // The rows are made one at a time as they are written, since there may be hundreds of thousands.
        var table = _db.Todos.EntityType;
        var added = todos.Where(change => change.Before is null).Select(change => TodoRow.Of(change.Latest));
        var edited = todos.Where(change => change is (not null, not null)).Select(change => change.Map(TodoRow.Of));
        await _connection.WriteManyAsync(BulkWrite.Insert(table), added);
        await _connection.WriteManyAsync(BulkWrite.Update(table, edited), edited.Select(change => change.Latest));

        var removed = Removed(todos).Select(todo => todo.Id).ToList();
        await _db.Todos.Where(row => EF.Parameter(removed).Contains(row.Id)).ExecuteDeleteAsync();
        await _connection.WriteManyAsync(BulkWrite.Insert(_db.Tombstones.EntityType), tombstones);
    }

    private void TrackTodos(IReadOnlyList<Change<TodoItem>> todos, IEnumerable<TombstoneRow> tombstones)
    {
        foreach (var change in todos)
            Track(change.Map(TodoRow.Of));
        _db.AddRange(tombstones);
    }

    private void TrackList(Change<TodoList> change)
    {
        var rows = change.Map(ListRow.Of);
        var (before, after) = (rows.Before?.Members.ToList() ?? [], rows.After?.Members.ToList() ?? []);
        Track(rows);
        foreach (var user in before.Concat(after).Select(member => member.UserId).Distinct())
            Track<MemberRow>(new(before.Find(row => row.UserId == user), after.Find(row => row.UserId == user)));
    }

    /// <summary>Tells EF Core of a row's change without reading the row. An update sets only what differs.</summary>
    private void Track<T>(Change<T> row)
        where T : class
    {
        var entry = _db.Entry(row.Before ?? row.Latest);
        entry.State = row switch
        {
            { Before: null } => EntityState.Added,
            { After: null } => EntityState.Deleted,
            _ => EntityState.Unchanged,
        };
        if (entry.State == EntityState.Unchanged)
            entry.CurrentValues.SetValues(row.Latest);
    }

    private async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await _database.RunAsync(work);
        }
        catch
        {
            IsBroken = true;
            await DisposeAsync();
            throw;
        }
    }
}
