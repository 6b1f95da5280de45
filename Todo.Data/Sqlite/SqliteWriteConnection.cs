using System.Data;
using Microsoft.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Rules;

namespace Todo.Data.Sqlite;

/// <summary>Prepares each statement once, and runs it at once: SQLite has no round trip to save.</summary>
/// <param name="connection">An open connection, which this disposes.</param>
/// <param name="turn">
/// For a database in memory, which has no WAL, so that its write lock shuts out readers. The hub reads while it has the
/// turn, so there the turn is this semaphore, and the lock is taken only to write.
/// </param>
internal sealed class SqliteWriteConnection(SqliteConnection connection, SemaphoreSlim? turn) : WriteConnection(connection)
{
    private static readonly Statement GetVersion = new("""SELECT "Version" FROM "Head" """);
    private static readonly Statement SetVersion = new("""UPDATE "Head" SET "Version" = @version""", ("version", DbType.Int64));

    private static readonly Statement FindId = new(
        """
        SELECT CASE
            WHEN EXISTS (SELECT 1 FROM "Todos" WHERE "Id" = @id) OR EXISTS (SELECT 1 FROM "Lists" WHERE "Id" = @id) THEN 1
            WHEN EXISTS (SELECT 1 FROM "Tombstones" WHERE "Id" = @id) THEN 2
        END
        """,
        ("id", DbType.Guid));

    private readonly Dictionary<Statement, SqliteCommand> _commands = [];
    private SemaphoreSlim? _taken;

    public override async Task<long> BeginAsync()
    {
        if (turn is not null)
        {
            await turn.WaitAsync();
            _taken = turn;
        }

        Transaction = connection.BeginTransaction(deferred: turn is not null);
        return (long)Prepared(GetVersion).ExecuteScalar()!;
    }

    public override Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids)
    {
        var found = new Dictionary<Guid, IdUse>();
        foreach (var id in ids)
        {
            if (Prepared(FindId, id).ExecuteScalar() is long use)
                found[id] = (IdUse)use;
        }

        return Task.FromResult<IReadOnlyDictionary<Guid, IdUse>>(found);
    }

    public override Task ExecuteAsync(Statement statement, params ReadOnlySpan<object?> values)
    {
        Prepared(statement, values).ExecuteNonQuery();
        return Task.CompletedTask;
    }

    public override Task CommitAsync(long version)
    {
        Prepared(SetVersion, version).ExecuteNonQuery();
        return Transaction!.CommitAsync();
    }

    public override async ValueTask EndAsync()
    {
        try
        {
            await base.EndAsync();
        }
        finally
        {
            Interlocked.Exchange(ref _taken, null)?.Release();
        }
    }

    public override ValueTask DisposeAsync()
    {
        foreach (var command in _commands.Values)
            command.Dispose();
        return base.DisposeAsync();
    }

    private SqliteCommand Prepared(Statement statement, params ReadOnlySpan<object?> values)
    {
        if (!_commands.TryGetValue(statement, out var command))
        {
            _commands[statement] = command = new(statement.Sql, connection);
            command.Parameters.AddRange(statement.Parameters.Select(parameter => new SqliteParameter('@' + parameter.Name, null)));
        }

        for (var i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        command.Transaction = (SqliteTransaction?)Transaction;
        return command;
    }
}
