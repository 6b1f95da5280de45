using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>Looks a database file over through a read-only connection, before anything can write to it.</summary>
internal static class SqliteInspection
{
    private const int SmallestPage = 512;

    private const string TablesSql = "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB '__EF*'";

    /// <summary>
    /// Null unless the database needs migrating; then a name for its state, made of its last migration and its version.
    /// </summary>
    /// <exception cref="StorageException">This version of Todo must not use the database.</exception>
    public static async Task<string?> CheckAsync(string path)
    {
        path = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;

        // SQLite does not notice two kinds of damage. It takes a file that ends within a page for a whole or a new
        // database, and it drops the write-ahead log of a file that has been emptied.
        var length = LengthOf(path);
        if (LengthOf(path + "-wal") > 0 ? length == 0 : length % SmallestPage != 0)
            throw new StorageException(SqliteErrors.Damaged);

        // A write that was cut off before the switch to WAL has to be rolled back before anything can be read.
        var mode = File.Exists(path + "-journal") ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly;
        var source = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 5,
        };
        await using var db = new SqliteTodoDb(SqliteTodoDb.Options(source.ToString()));
        await db.Database.OpenConnectionAsync();

        if (await db.Database.SqlQueryRaw<string>("PRAGMA quick_check(1)").ToListAsync() is not ["ok"])
            throw new StorageException(SqliteErrors.Damaged);
        if (await MigrationHistory.CheckAsync(db) is [.., var last])
        {
            var isCurrent = last == db.Database.GetMigrations().Last();
            return isCurrent ? null : $"{last}-{await db.Head.Select(row => row.Version).SingleAsync()}";
        }

        var tables = await db.Database.SqlQueryRaw<string>(TablesSql).ToListAsync();
        return tables.Count == 0 ? null : throw new StorageException(MigrationHistory.Foreign);
    }

    private static long LengthOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}
