using System.Data;
using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.State.Snapshots;

namespace Todo.Data.Postgres;

/// <summary>Locks the version's row. Every server waits for that lock, so round trips are kept few.</summary>
/// <param name="connection">An open connection, which this object disposes.</param>
/// <param name="notify">A SQL expression that tells the other servers of a commit.</param>
/// <param name="lockWaitSeconds">How long PostgreSQL waits for the lock.</param>
internal sealed class PostgresWriteConnection(NpgsqlConnection connection, string notify, int lockWaitSeconds)
    : WriteConnection(connection)
{
    private const int BatchSize = 1000;

    private static readonly TimeSpan TrustedFor = TimeSpan.FromSeconds(1);

    // PostgreSQL sends a notification only if its transaction commits, so it can share the lock's round trip.
    private readonly string _lockSql =
        $"""SELECT "Version", "Timeline", {PostgresDatabase.IsCompleteSql}, {notify} FROM "Head" FOR UPDATE""";

    private long _lastUsedAt = Stopwatch.GetTimestamp();

    public override async ValueTask<bool> IsAliveAsync() =>
        Stopwatch.GetElapsedTime(_lastUsedAt) < TrustedFor || await Keepalive.AnswersAsync(connection);

    public override async Task<Stamp> BeginAsync()
    {
        Transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted);
        await using var command = new NpgsqlCommand(_lockSql, connection);
        command.CommandTimeout = lockWaitSeconds + Keepalive.PatienceSeconds;
        await using var head = await command.ExecuteReaderAsync();
        _lastUsedAt = Stopwatch.GetTimestamp();
        return await head.ReadAsync() && head.GetBoolean(2)
            ? new(head.GetInt64(0), head.GetInt64(1))
            : throw new StorageException(TodoQueries.Incomplete);
    }

    public override async Task WriteManyAsync(BulkWrite write, IEnumerable<object> rows)
    {
        var columns = write.Columns.Select(column => (column, column.GetColumnType())).ToList();
        foreach (var chunk in rows.Chunk(BatchSize))
        {
            await using var batch = new NpgsqlBatch(connection);
            foreach (var row in chunk)
            {
                var command = new NpgsqlBatchCommand(write.Sql);
                foreach (var (column, type) in columns)
                    command.Parameters.Add(new() { DataTypeName = type, Value = BulkWrite.ValueOf(column, row) });
                batch.BatchCommands.Add(command);
            }

            await batch.ExecuteNonQueryAsync();
        }
    }
}
