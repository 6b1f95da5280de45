using Microsoft.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Snapshots;

namespace Todo.Data.Sqlite;

/// <summary>Takes SQLite's write lock as its transaction begins.</summary>
/// <param name="connection">An open connection, which this object disposes.</param>
/// <param name="file">Is checked before a transaction, and again before its commit is acknowledged.</param>
/// <param name="memoryLock">
/// The write lock of a database in memory. Such a database has no write-ahead log, so SQLite's own lock would shut out
/// the reads that the hub makes during a transaction. There, SQLite's lock is taken only at the first write.
/// </param>
internal sealed class SqliteWriteConnection(SqliteConnection connection, OpenFile file, SemaphoreSlim? memoryLock)
    : WriteConnection(connection)
{
    private SemaphoreSlim? _heldLock;
    private long _version;

    public override async Task<Stamp> BeginAsync()
    {
        file.Check();
        if (memoryLock is not null)
        {
            await memoryLock.WaitAsync();
            _heldLock = memoryLock;
        }

        Transaction = connection.BeginTransaction(deferred: memoryLock is not null);
        await using var command = Command("""SELECT "Version", "Timeline" FROM "Head" """);
        await using var head = command.ExecuteReader();
        head.Read();
        return new(_version = head.GetInt64(0), head.GetInt64(1));
    }

    public override async Task WriteManyAsync(BulkWrite write, IEnumerable<object> rows)
    {
        await using var command = Command(write.Sql);
        for (var i = 0; i < write.Columns.Count; i++)
            command.Parameters.Add(new(BulkWrite.ParameterName(i), null));
        foreach (var row in rows)
        {
            for (var i = 0; i < write.Columns.Count; i++)
                command.Parameters[i].Value = BulkWrite.ValueOf(write.Columns[i], row);
            command.ExecuteNonQuery();
        }
    }

    public override async Task CommitAsync()
    {
        await using (var mark = Command(OpenFile.MarkSql(_version)))
            mark.ExecuteNonQuery();

        // A commit may copy the log into the file, which must not happen to one that has been overwritten.
        file.Check();
        await base.CommitAsync();
        file.Check();
    }

    public override async ValueTask EndAsync()
    {
        try
        {
            await base.EndAsync();
        }
        finally
        {
            Interlocked.Exchange(ref _heldLock, null)?.Release();
        }
    }

    private SqliteCommand Command(string sql) => new(sql, connection, (SqliteTransaction?)Transaction);
}
