using Microsoft.EntityFrameworkCore;
using Todo.State.Hub;

namespace Todo.Data.Storage;

/// <summary>Tells from a database's migrations whether this version may use it.</summary>
internal static class MigrationHistory
{
    public const string Foreign =
        "The database belongs to another program, and has been left as it is. Give Todo a database of its own.";

    public const string Newer =
        "The database is from a newer version of Todo, and has been left as it is. " +
        "Install that version or a later one.";

    /// <summary>Gives the migrations that have been applied, oldest first.</summary>
    /// <exception cref="StorageException">The database has a migration that this version does not know.</exception>
    public static async Task<List<string>> CheckAsync(TodoDb db)
    {
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        var known = db.Database.GetMigrations().ToList();
        if (!applied.Except(known).Any())
            return applied;
        throw new StorageException(applied.Contains(known[0]) ? Newer : Foreign);
    }
}
