using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>A SQLite file in WAL mode, or a SQLite database in memory.</summary>
internal sealed class SqliteDatabase : TodoDatabase
{
    public const string FileName = "todo.db";

    private readonly DbContextOptions<SqliteTodoDb> _options;
    private readonly SemaphoreSlim? _memoryLock;

    // An in-memory database lasts only while a connection to it is open.
    private readonly SqliteConnection _keepOpen;

    private SqliteDatabase(string dataSource, int lockWaitSeconds, SemaphoreSlim? memoryLock = null)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = dataSource, DefaultTimeout = lockWaitSeconds };
        ConnectionString = settings.ToString();
        _options = SqliteTodoDb.Options(ConnectionString);
        (_keepOpen, _memoryLock) = (new(ConnectionString), memoryLock);
    }

    public string ConnectionString { get; }

    public static string PathIn(string directory) => Path.GetFullPath(Path.Combine(directory, FileName));

    /// <summary>Opens or creates a folder's database. An outdated one is backed up, and then migrated.</summary>
    /// <exception cref="StorageException">
    /// The database is damaged, is from a newer version or cannot be written. The file is left as it was.
    /// </exception>
    public static async Task<SqliteDatabase> OpenAsync(string directory, int lockWaitSeconds = 5)
    {
        var path = PathIn(directory);
        var database = new SqliteDatabase(path, lockWaitSeconds);
        try
        {
            OwnerOnly.CreateDirectory(directory);
            await using var starting = await StartLock.TakeAsync(directory);
            return await database.RunAsync(async () =>
            {
                // The backup is named for the database's state, so a failed upgrade that is tried again keeps one copy.
                if (!File.Exists(path))
                    OwnerOnly.CreateFile(path);
                else if (await SqliteInspection.CheckAsync(path) is { } outdated)
                    SqliteCopy.KeepOnce(directory, $"upgrade-from-{outdated}.db");
                return await database.MigrateAsync();
            });
        }
        catch (Exception error) when (error is StorageException or IOException or UnauthorizedAccessException)
        {
            await database.DisposeAsync();
            throw new StorageException($"Cannot open {path}. {error.Message}", error);
        }
    }

    /// <summary>The <c>memdb</c> file system lets several connections share the database.</summary>
    public static Task<SqliteDatabase> InMemoryAsync() =>
        new SqliteDatabase($"file:/todo-{Guid.NewGuid():N}?vfs=memdb", 5, new(1, 1)).MigrateAsync();

    public override TodoDb CreateDbContext() => new SqliteTodoDb(_options);

    public override async Task<WriteConnection> OpenWriterAsync()
    {
        var connection = new SqliteConnection(ConnectionString + ";Pooling=False");
        try
        {
            await connection.OpenAsync();
            await using var command = connection.CreateCommand();

            // SQLite's own wait backs off from 1 ms; without it the driver sleeps 150 ms between tries.
            // The larger cache (32 MB) keeps a bulk write's index pages in memory.
            command.CommandText = "PRAGMA busy_timeout = 250; PRAGMA synchronous = FULL; PRAGMA cache_size = -32000";
            await command.ExecuteNonQueryAsync();
            return new SqliteWriteConnection(connection, _memoryLock);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public override async Task<IDbContextTransaction> BeginReadAsync(TodoDb db)
    {
        await db.Database.OpenConnectionAsync();
        var connection = (SqliteConnection)db.Database.GetDbConnection();
        return (await db.Database.UseTransactionAsync(connection.BeginTransaction(deferred: true)))!;
    }

    public override async ValueTask DisposeAsync()
    {
        await _keepOpen.DisposeAsync();
        SqliteConnection.ClearPool(_keepOpen);
    }

    public override string? Explain(Exception cause) =>
        cause is SqliteException error ? SqliteErrors.Explain(error) : null;

    private async Task<SqliteDatabase> MigrateAsync()
    {
        await _keepOpen.OpenAsync();
        await using var db = CreateDbContext();
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
        if ((await db.Database.GetPendingMigrationsAsync()).Any())
        {
            // EF Core's migration lock is a row, which outlives a killed process and is then waited on for ever.
            // StartLock keeps other processes out instead.
            await db.Database.ExecuteSqlRawAsync("""DROP TABLE IF EXISTS "__EFMigrationsLock" """);
            await db.Database.MigrateAsync();
        }

        return this;
    }
}
