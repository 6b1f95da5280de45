using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Todo.Data.Storage;
using Todo.State.Hub;
using static SQLitePCL.raw;

namespace Todo.Data.Sqlite;

/// <summary>A SQLite file in WAL mode, or a SQLite database in memory.</summary>
internal sealed class SqliteDatabase : TodoDatabase
{
    public const string FileName = "todo.db";

    private readonly DbContextOptions<SqliteTodoDb> _options;

    // An in-memory database lasts only while a connection to it is open.
    private readonly SqliteConnection _keepOpen;

    private SqliteDatabase(string dataSource, int lockWaitSeconds)
    {
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = dataSource, DefaultTimeout = lockWaitSeconds }.ToString();
        _options = new DbContextOptionsBuilder<SqliteTodoDb>().UseSqlite(ConnectionString).Options;
        _keepOpen = new(ConnectionString);
    }

    public string ConnectionString { get; }

    // The transaction begins as IMMEDIATE, which has taken the lock already.
    public override string LockVersionSql => """SELECT "Version" FROM "Head" """;

    /// <summary>Opens or creates the database in a folder, and migrates it.</summary>
    /// <exception cref="StorageException">It is damaged, is from a newer version or cannot be written. It is left as it was.</exception>
    public static async Task<SqliteDatabase> OpenAsync(string directory, int lockWaitSeconds = 5)
    {
        var path = Path.GetFullPath(Path.Combine(directory, FileName));
        var database = new SqliteDatabase(path, lockWaitSeconds);
        try
        {
            Directory.CreateDirectory(directory);
            return await database.RunAsync(async () =>
            {
                if (File.Exists(path))
                    await SqliteInspection.CheckAsync(path);
                return await database.MigrateAsync();
            });
        }
        catch (Exception error) when (error is StorageException or IOException or UnauthorizedAccessException)
        {
            await database.DisposeAsync();
            throw new StorageException($"Cannot open {path}. {error.Message}", error);
        }
    }

    /// <summary>The <c>memdb</c> file system lets several connections share the database, with ordinary locking.</summary>
    public static Task<SqliteDatabase> InMemoryAsync() => new SqliteDatabase($"file:/todo-{Guid.NewGuid():N}?vfs=memdb", 5).MigrateAsync();

    public override TodoDb CreateDbContext() => new SqliteTodoDb(_options);

    public override async Task<DbConnection> OpenWriterAsync()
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
            return connection;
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
        return (await db.Database.UseTransactionAsync(((SqliteConnection)db.Database.GetDbConnection()).BeginTransaction(deferred: true)))!;
    }

    public override async ValueTask DisposeAsync()
    {
        await _keepOpen.DisposeAsync();
        SqliteConnection.ClearPool(_keepOpen);
    }

    protected override string Explain(DbException cause) => (cause as SqliteException)?.SqliteErrorCode switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => "The database is locked by another program.",
        SQLITE_FULL => "The database's disk is full.",
        SQLITE_READONLY or SQLITE_PERM or SQLITE_CANTOPEN => "The database cannot be written. Check the permissions of its folder.",
        SQLITE_IOERR => "The database's disk failed, or is full.",
        SQLITE_CORRUPT or SQLITE_NOTADB => SqliteInspection.Damaged,
        _ => $"The database failed: {cause.Message}",
    };

    private async Task<SqliteDatabase> MigrateAsync()
    {
        await _keepOpen.OpenAsync();
        await using var db = CreateDbContext();
        if ((await db.Database.GetPendingMigrationsAsync()).Any())
            await db.Database.MigrateAsync();
        await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
        return this;
    }
}
