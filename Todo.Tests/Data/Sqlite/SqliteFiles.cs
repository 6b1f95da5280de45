using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Sqlite;
using Todo.Data.Testing;

namespace Todo.Tests.Data.Sqlite;

/// <summary>Makes database files, and reaches them as another program would.</summary>
internal static class SqliteFiles
{
    public static async Task CreateAsync(string directory, params string[] titles)
    {
        await using var database = await SqliteDatabase.OpenAsync(directory);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, titles);
    }

    /// <summary>A database that has had only the first migration.</summary>
    public static async Task CreateOutdatedAsync(string directory, params string[] titles)
    {
        await CreateAsync(directory, titles);
        await using var db = new SqliteTodoDb(SqliteTodoDb.Options(Source(SqliteDatabase.PathIn(directory))));
        await db.Database.MigrateAsync(db.Database.GetMigrations().First());
    }

    public static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnection(Source(path));
        connection.Open();
        return connection;
    }

    public static object? Run(string path, string sql)
    {
        using var connection = Connect(path);
        return connection.Run(sql);
    }

    public static object? Run(this SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    private static string Source(string path) =>
        new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString();
}
