using System.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Data.Postgres;

/// <summary>A PostgreSQL database, which several servers may share.</summary>
internal sealed class PostgresDatabase : TodoDatabase
{
    /// <summary>
    /// False while a dump is being restored, when only some tables have their rows. <c>pg_restore</c> drops a table's
    /// primary key first, and makes it again only once the rows are in.
    /// </summary>
    public const string IsCompleteSql = """
        (SELECT count(*) = 7 FROM pg_class WHERE oid IN (
            to_regclass('"PK_Head"'), to_regclass('"PK_Timelines"'), to_regclass('"PK_Lists"'),
            to_regclass('"PK_Members"'), to_regclass('"PK_Todos"'), to_regclass('"PK_Tombstones"'),
            to_regclass('"PK_Receipts"')))
        """;

    private const string Channel = "todo";

    private readonly NpgsqlConnectionStringBuilder _settings;
    private readonly DbContextOptions<PostgresTodoDb> _options;
    private readonly int _lockWaitSeconds;

    // Sent with each signal, so that this process can tell its own from the others'.
    private readonly string _senderId = Guid.NewGuid().ToString("N");

    private PostgresDatabase(NpgsqlConnectionStringBuilder settings, int lockWaitSeconds)
    {
        (_settings, _lockWaitSeconds) = (settings, lockWaitSeconds);
        _options = PostgresTodoDb.Options(settings.ConnectionString);
    }

    /// <summary>Connects, creates the database if there is none, and migrates it.</summary>
    /// <exception cref="StorageException">The database cannot be used. The message holds no password.</exception>
    public static async Task<PostgresDatabase> OpenAsync(string connectionString, int lockWaitSeconds = 5)
    {
        var settings = PostgresSettings.Read(connectionString);
        var database = new PostgresDatabase(settings, lockWaitSeconds);
        try
        {
            return await database.RunAsync(async () =>
            {
                await PostgresMigration.RunAsync(database.Unpooled());
                return database;
            });
        }
        catch (StorageException error)
        {
            throw new StorageException(
                $"Cannot open the PostgreSQL database {settings.Database} on {settings.Host}. {error.Message}", error);
        }
    }

    public override TodoDb CreateDbContext() => new PostgresTodoDb(_options);

    public override async Task<WriteConnection> OpenWriterAsync()
    {
        // The idle limit frees the write lock of a server that froze, or lost its network, during a transaction.
        var connection = await ConnectAsync(Unpooled(), $"""
            SET lock_timeout = '{_lockWaitSeconds}s';
            SET idle_in_transaction_session_timeout = '60s';
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
            """);
        return new PostgresWriteConnection(connection, $"pg_notify('{Channel}', '{_senderId}')", _lockWaitSeconds);
    }

    public override async Task<IDbContextTransaction> BeginReadAsync(TodoDb db)
    {
        var read = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        return await db.Database.SqlQueryRaw<bool>("SELECT " + IsCompleteSql).ToListAsync() is [true]
            ? read
            : throw new StorageException(TodoQueries.Incomplete);
    }

    public override async Task ListenAsync(Action changed, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                await using var connection = await ConnectAsync(Unpooled(), $"LISTEN {Channel}", stopping);
                connection.Notification += (_, signal) =>
                {
                    if (signal.Payload != _senderId)
                        changed();
                };

                // A commit that was signalled while this process was not listening must not be missed.
                changed();
                await Keepalive.ListenUntilDeadAsync(connection, stopping);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                // The error is not logged here, since the next read reports the cause.
            }

            // This connection is the first to learn of a restart or a dead link, which end the pooled connections too.
            DropIdleConnections();
            await Task.Delay(TimeSpan.FromMilliseconds(500), stopping);
        }
    }

    public override bool TryReconnect(StorageException failure)
    {
        if (!Causes(failure).Any(PostgresErrors.IsLostConnection))
            return false;
        DropIdleConnections();
        return true;
    }

    public override void DropIdleConnections()
    {
        using var connection = new NpgsqlConnection(_settings.ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    public override ValueTask DisposeAsync()
    {
        DropIdleConnections();
        return default;
    }

    public override string? Explain(Exception cause) => PostgresErrors.Explain(cause);

    private static async Task<NpgsqlConnection> ConnectAsync(
        string connectionString, string firstSql, CancellationToken cancel = default)
    {
        var connection = new NpgsqlConnection(connectionString);
        try
        {
            await connection.OpenAsync(cancel);
            await using var command = new NpgsqlCommand(firstSql, connection);
            await command.ExecuteNonQueryAsync(cancel);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>For a connection with settings or locks of its own, which must not outlive it in the pool.</summary>
    private string Unpooled() => new NpgsqlConnectionStringBuilder(_settings.ConnectionString)
    {
        Pooling = false,

        // After a timeout the connection is given up at once, with no wait for PostgreSQL to confirm the cancellation.
        CancellationTimeout = -1,
    }.ConnectionString;
}
