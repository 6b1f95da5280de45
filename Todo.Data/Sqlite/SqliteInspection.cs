using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>Looks a database file over through a read-only connection, before anything can write to it.</summary>
internal static class SqliteInspection
{
    public const string Damaged = "The database is damaged, and has been left as it is. Restore it from a backup, or move it away to start afresh.";

    public static async Task CheckAsync(string path)
    {
        var readOnly = new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadOnly, Pooling = false };
        await using var db = new SqliteTodoDb(new DbContextOptionsBuilder<SqliteTodoDb>().UseSqlite(readOnly.ToString()).Options);
        await db.Database.OpenConnectionAsync();

        if (await db.Database.SqlQueryRaw<string>("PRAGMA quick_check(1)").ToListAsync() is not ["ok"])
            throw new StorageException(Damaged);

        // Tables first: another process may be creating the database, and it writes its history with its tables.
        var tables = await db.Database.SqlQueryRaw<string>("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB '__EF*'").ToListAsync();
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(db.Database.GetMigrations()).Any())
            throw new StorageException("The database is from a newer version of Todo, and has been left as it is. Install that version or a later one.");
        if (applied.Count == 0 && tables.Count > 0)
            throw new StorageException("The database belongs to another program, and has been left as it is. Set Todo:DataDirectory to another folder.");
    }
}
