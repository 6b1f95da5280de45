using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Data.Storage;

/// <summary>
/// Turns changes into rows, one transaction after another. Todos are written by prepared SQL, since change tracking
/// costs several times the write itself; lists, which are few, go through EF Core.
/// </summary>
internal sealed class Writer(TodoDatabase database, WriteConnection connection) : ITodoTransaction
{
    private static readonly Statement Delete = new("""DELETE FROM "Todos" WHERE "Id" = @id""", ("id", DbType.Guid));

    private static readonly Statement Bury = new(
        """INSERT INTO "Tombstones" ("Id", "Version") VALUES (@id, @version) ON CONFLICT ("Id") DO UPDATE SET "Version" = @version""",
        ("id", DbType.Guid),
        ("version", DbType.Int64));

    private readonly Dictionary<int, TodoColumns.Write> _updates = [];
    private readonly object?[] _values = new object?[TodoColumns.All.Length];

    public long Version { get; private set; }

    /// <summary>After any failure the connection's state is unknown, so the repository opens a new one.</summary>
    public bool IsBroken { get; private set; }

    public Task<ITodoTransaction> BeginAsync() => RunAsync<ITodoTransaction>(async () =>
    {
        Version = await connection.BeginAsync();
        return this;
    });

    public Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids) => RunAsync(() => connection.FindIdsAsync(ids));

    public Task CommitAsync(ChangeSet changes) => RunAsync(async () =>
    {
        if (changes.Lists.Count > 0)
            await WriteListsAsync(changes.Lists);
        foreach (var (before, after) in changes.Todos)
            await (after is null ? RemoveAsync(before!.Id) : WriteAsync(before, after));
        await connection.CommitAsync(Version + 1);
        return true;
    });

    /// <summary>Ends the transaction; the connection stays open for the next.</summary>
    public async ValueTask DisposeAsync()
    {
        try
        {
            await connection.EndAsync();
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
        await connection.DisposeAsync();
    }

    private Task WriteAsync(TodoItem? before, TodoItem todo)
    {
        var write = TodoColumns.Insert;
        if (before is not null && TodoColumns.Differing(before, todo) is var bits && !_updates.TryGetValue(bits, out write))
            _updates[bits] = write = TodoColumns.Update(bits);

        for (var i = 0; i < write.Columns.Length; i++)
            _values[i] = write.Columns[i].Value(todo);
        return connection.ExecuteAsync(write.Statement, _values.AsSpan(0, write.Columns.Length));
    }

    private async Task RemoveAsync(Guid id)
    {
        await connection.ExecuteAsync(Delete, id);
        await connection.ExecuteAsync(Bury, id, Version + 1);
    }

    private async Task WriteListsAsync(IReadOnlyList<Change<TodoList>> changes)
    {
        await using var db = database.CreateDbContext();
        db.Database.SetDbConnection(connection.Connection);
        await db.Database.UseTransactionAsync(connection.Transaction);

        var ids = changes.Select(change => change.Latest.Id).ToList();
        await db.Members.Where(row => ids.Contains(row.ListId)).ExecuteDeleteAsync();
        await db.Lists.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync();
        db.Lists.AddRange(changes.Select(change => change.After).OfType<TodoList>().Select(ListRow.Of));
        await db.SaveChangesAsync();
        foreach (var change in changes.Where(change => change.After is null))
            await connection.ExecuteAsync(Bury, change.Latest.Id, Version + 1);
    }

    private async Task<T> RunAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return await database.RunAsync(work);
        }
        catch
        {
            IsBroken = true;
            await DisposeAsync();
            throw;
        }
    }
}
