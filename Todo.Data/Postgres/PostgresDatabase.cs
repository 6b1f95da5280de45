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
                await PostgresMigration.RunAsync(database.Unpooled(keepAlive: false));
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
        var connection = await ConnectAsync(Unpooled(keepAlive: false), $"""
            SET lock_timeout = '{_lockWaitSeconds}s';
            SET idle_in_transaction_session_timeout = '60s';
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'
            """);
        return new PostgresWriteConnection(connection, $"pg_notify('{Channel}', '{_senderId}')");
    }

    public override Task<IDbContextTransaction> BeginReadAsync(TodoDb db) =>
        db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);

    public override async Task ListenAsync(Action changed, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                await using var connection =
                    await ConnectAsync(Unpooled(keepAlive: true), $"LISTEN {Channel}", stopping);
                connection.Notification += (_, signal) =>
                {
                    if (signal.Payload != _senderId)
                        changed();
                };

                // A commit that was signalled while this process was not listening must not be missed.
                changed();
                while (true)
                    await connection.WaitAsync(stopping);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                // This connection is the first to learn of a restart of PostgreSQL, which has ended the pooled
                // connections too. The error is not logged here, since the next read reports the cause.
                ClearPool();
                await Task.Delay(TimeSpan.FromMilliseconds(500), stopping);
            }
        }
    }

    public override bool TryReconnect(StorageException failure)
    {
        if (!Causes(failure).Any(PostgresErrors.IsLostConnection))
            return false;
        ClearPool();
        return true;
    }

    public override ValueTask DisposeAsync()
    {
        ClearPool();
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
    private string Unpooled(bool keepAlive) => new NpgsqlConnectionStringBuilder(_settings.ConnectionString)
    {
        Pooling = false,
        KeepAlive = keepAlive ? 15 : 0,
    }.ConnectionString;

    private void ClearPool()
    {
        using var connection = new NpgsqlConnection(_settings.ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }
}
