using System.Data;
using Npgsql;
using Todo.Data.Storage;
using Todo.State.Rules;

namespace Todo.Data.Postgres;

/// <summary>Sends statements in batches, since each round trip is spent holding the lock that every server waits for.</summary>
/// <param name="connection">An open connection, which this disposes.</param>
/// <param name="signal">Tells the other servers of a commit.</param>
internal sealed class PostgresWriteConnection(NpgsqlConnection connection, Statement signal) : WriteConnection(connection)
{
    private const int BatchSize = 1000;

    private const string FindIdsSql = """
        SELECT "Id", 1 AS "Use" FROM "Todos" WHERE "Id" = ANY($1)
        UNION ALL SELECT "Id", 1 FROM "Lists" WHERE "Id" = ANY($1)
        UNION ALL SELECT "Id", 2 FROM "Tombstones" WHERE "Id" = ANY($1)
        ORDER BY "Use"
        """;

    private static readonly Statement SetVersion = new("""UPDATE "Head" SET "Version" = @version""", ("version", DbType.Int64));

    private readonly List<NpgsqlBatchCommand> _waiting = [];

    public override async Task<long> BeginAsync()
    {
        _waiting.Clear();
        Transaction = await connection.BeginTransactionAsync(IsolationLevel.ReadCommitted);
        await using var command = new NpgsqlCommand("""SELECT "Version" FROM "Head" FOR UPDATE""", connection);
        return (long)(await command.ExecuteScalarAsync())!;
    }

    public override async Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids)
    {
        await using var command = new NpgsqlCommand(FindIdsSql, connection) { Parameters = { new() { Value = ids.ToArray() } } };
        await using var reader = await command.ExecuteReaderAsync();

        // A row that was put back keeps its tombstone, which is sorted after it.
        var found = new Dictionary<Guid, IdUse>();
        while (await reader.ReadAsync())
            found.TryAdd(reader.GetGuid(0), (IdUse)reader.GetInt32(1));
        return found;
    }

    public override Task ExecuteAsync(Statement statement, params ReadOnlySpan<object?> values)
    {
        var command = new NpgsqlBatchCommand(statement.Sql);
        foreach (var (i, (name, type)) in statement.Parameters.Index())
            command.Parameters.Add(new NpgsqlParameter(name, type) { Value = values[i] ?? DBNull.Value });
        _waiting.Add(command);
        return _waiting.Count < BatchSize ? Task.CompletedTask : SendAsync();
    }

    public override async Task CommitAsync(long version)
    {
        await ExecuteAsync(SetVersion, version);
        await ExecuteAsync(signal);
        if (_waiting.Count > 0)
            await SendAsync();
        await Transaction!.CommitAsync();
    }

    private async Task SendAsync()
    {
        await using var batch = new NpgsqlBatch(connection);
        _waiting.ForEach(batch.BatchCommands.Add);
        _waiting.Clear();
        await batch.ExecuteNonQueryAsync();
    }
}
