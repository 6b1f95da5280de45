using System.Data;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using Todo.Data.Storage;

namespace Todo.Data.Postgres;

/// <summary>Locks the version's row. Every server waits for that lock, so round trips are kept few.</summary>
/// <param name="connection">An open connection, which this object disposes.</param>
/// <param name="notify">A SQL expression that tells the other servers of a commit.</param>
internal sealed class PostgresWriteConnection(NpgsqlConnection connection, string notify) : WriteConnection(connection)
{
    private const int BatchSize = 1000;

    // PostgreSQL sends a notification only if its transaction commits, so it can share the lock's round trip.
    private readonly string _lockSql = $"""SELECT "Version", {notify} FROM "Head" FOR UPDATE""";

    public override async Task<long> BeginAsync()
    {
        Transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted);
        await using var command = new NpgsqlCommand(_lockSql, connection);
        return (long)(await command.ExecuteScalarAsync())!;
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
