using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;
using static Todo.Data.Storage.TodoColumns;

namespace Todo.Data.Storage;

/// <summary>
/// The process's connection for writing, and its current transaction. Todos are written by prepared SQL, since change
/// tracking costs several times the write itself; lists, which are few, go through EF Core.
/// </summary>
internal sealed class Writer(TodoDatabase database, DbConnection connection) : ITodoTransaction
{
    private const string FindIdSql = """
        SELECT CASE
            WHEN EXISTS (SELECT 1 FROM "Todos" WHERE "Id" = @id) OR EXISTS (SELECT 1 FROM "Lists" WHERE "Id" = @id) THEN 1
            WHEN EXISTS (SELECT 1 FROM "Tombstones" WHERE "Id" = @id) THEN 2
            ELSE 0 END
        """;

    private const string DeleteSql = """DELETE FROM "Todos" WHERE "Id" = @id""";
    private const string TombstoneSql = """INSERT INTO "Tombstones" ("Id", "Version") VALUES (@id, @version) ON CONFLICT ("Id") DO UPDATE SET "Version" = @version""";

    private static readonly (string, DbType) IdParameter = ("id", DbType.Guid);
    private static readonly (string, DbType) VersionParameter = ("version", DbType.Int64);

    private readonly Dictionary<string, DbCommand> _commands = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<int, (string Sql, Column[] Columns)> _updates = [];
    private DbTransaction? _transaction;

    public long Version { get; private set; }

    /// <summary>After any failure the connection's state is unknown, so the repository opens a new one.</summary>
    public bool IsBroken { get; private set; }

    public Task<ITodoTransaction> BeginAsync() => RunAsync<ITodoTransaction>(async () =>
    {
        _transaction = await connection.BeginTransactionAsync();
        Version = (long)(await Prepared(database.LockVersionSql).ExecuteScalarAsync())!;
        return this;
    });

    public Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids) => RunAsync<IReadOnlyDictionary<Guid, IdUse>>(async () =>
    {
        var found = new Dictionary<Guid, IdUse>();
        var command = Prepared(FindIdSql, IdParameter);
        foreach (var id in ids)
        {
            command.Parameters[0].Value = id;
            if ((IdUse)Convert.ToInt32(await command.ExecuteScalarAsync(), null) is var use and not 0)
                found[id] = use;
        }

        return found;
    });

    public Task CommitAsync(ChangeSet changes) => RunAsync(async () =>
    {
        if (changes.Lists.Count > 0)
            await WriteListsAsync(changes.Lists);
        foreach (var change in changes.Todos)
            await WriteAsync(change);
        await ExecuteAsync(Prepared(database.SetVersionSql, VersionParameter), Version + 1);
        await _transaction!.CommitAsync();
        return true;
    });

    /// <summary>Ends the transaction; the connection stays open for the next.</summary>
    public async ValueTask DisposeAsync()
    {
        try
        {
            if (Interlocked.Exchange(ref _transaction, null) is { } transaction)
                await transaction.DisposeAsync();
        }
        catch (DbException)
        {
            // The engine has already rolled back, as SQLite does when the disk is full.
            IsBroken = true;
        }
    }

    public async Task CloseAsync()
    {
        await DisposeAsync();
        foreach (var command in _commands.Values)
            await command.DisposeAsync();
        await connection.DisposeAsync();
    }

    private static Task<int> ExecuteAsync(DbCommand command, params ReadOnlySpan<object> values)
    {
        for (var i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i];
        return command.ExecuteNonQueryAsync();
    }

    private async Task WriteAsync(Change<TodoItem> change)
    {
        if (change.After is not { } todo)
        {
            await ExecuteAsync(Prepared(DeleteSql, IdParameter), change.Latest.Id);
            await BuryAsync(change.Latest.Id);
            return;
        }

        var (sql, columns) = (InsertSql, All);
        if (change.Before is { } before)
        {
            var bits = Differing(before, todo);
            (sql, columns) = _updates.TryGetValue(bits, out var update) ? update : _updates[bits] = Update(bits);
        }

        var command = Prepared(sql, _commands.ContainsKey(sql) ? [] : [.. columns.Select(column => (column.Name, column.Type))]);
        for (var i = 0; i < columns.Length; i++)
            command.Parameters[i].Value = columns[i].Value(todo) ?? DBNull.Value;
        await command.ExecuteNonQueryAsync();
    }

    private async Task WriteListsAsync(IReadOnlyList<Change<TodoList>> changes)
    {
        await using var db = database.CreateDbContext();
        db.Database.SetDbConnection(connection);
        await db.Database.UseTransactionAsync(_transaction);

        var ids = changes.Select(change => change.Latest.Id).ToList();
        await db.Members.Where(row => ids.Contains(row.ListId)).ExecuteDeleteAsync();
        await db.Lists.Where(row => ids.Contains(row.Id)).ExecuteDeleteAsync();
        db.Lists.AddRange(changes.Select(change => change.After).OfType<TodoList>().Select(ListRow.Of));
        await db.SaveChangesAsync();
        foreach (var change in changes.Where(change => change.After is null))
            await BuryAsync(change.Latest.Id);
    }

    private Task<int> BuryAsync(Guid id) => ExecuteAsync(Prepared(TombstoneSql, IdParameter, VersionParameter), id, Version + 1);

    private DbCommand Prepared(string sql, params ReadOnlySpan<(string Name, DbType Type)> parameters)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            _commands[sql] = command = connection.CreateCommand();
            command.CommandText = sql;
            foreach (var (name, type) in parameters)
            {
                var parameter = command.CreateParameter();
                (parameter.ParameterName, parameter.DbType) = ('@' + name, type);
                command.Parameters.Add(parameter);
            }
        }

        command.Transaction = _transaction;
        return command;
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
