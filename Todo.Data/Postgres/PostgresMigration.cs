using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using Todo.Data.Storage;
using static Npgsql.PostgresErrorCodes;

namespace Todo.Data.Postgres;

/// <summary>Brings a database up to date, however many servers start at the same moment.</summary>
internal static class PostgresMigration
{
    /// <param name="connectionString">Without pooling, so that the lock ends with the connection.</param>
    public static async Task RunAsync(string connectionString)
    {
        await using var db = new PostgresTodoDb(PostgresTodoDb.Options(connectionString));
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(10));
        await ConnectAsync(db);

        // EF Core locks its history table, which does not help servers that race to create that table. The key of this
        // lock is "todo" in ASCII.
        await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_lock(1953457263)");
        if ((await MigrationHistory.CheckAsync(db)).Count < db.Database.GetMigrations().Count())
            await db.Database.MigrateAsync();
    }

    private static async Task ConnectAsync(TodoDb db)
    {
        try
        {
            await db.Database.OpenConnectionAsync();
        }
        catch (PostgresException missing) when (missing.SqlState == InvalidCatalogName)
        {
            try
            {
                await db.GetService<IRelationalDatabaseCreator>().CreateAsync();
            }
            catch (PostgresException error) when (error.SqlState is DuplicateDatabase or InsufficientPrivilege)
            {
                // Another server has just created it; or else the next try says that it does not exist.
            }

            await db.Database.OpenConnectionAsync();
        }
    }
}
