using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Data.Postgres;

/// <summary>
/// Copies a whole database into an empty PostgreSQL one, in one transaction. The tables come from EF Core's model, so
/// none can be forgotten.
/// </summary>
internal sealed class PostgresMove(TodoDb from, TodoDb to)
{
    private const int RowsAtOnce = 2000;

    private const string SourceChanged =
        "The todos changed while they were being copied, so nothing was moved. Stop the server first.";

    private const string TargetUsed =
        "The PostgreSQL database has been used already, so nothing was moved. Name an empty one.";

    /// <exception cref="StorageException">Nothing was copied.</exception>
    public static Task<(int Todos, int Lists, int Accounts)> RunAsync(TodoDatabase source, PostgresDatabase target) =>
        source.RunAsync(() => target.RunAsync(() => MoveAsync(source, target)));

    private static async Task<(int, int, int)> MoveAsync(TodoDatabase source, PostgresDatabase target)
    {
        await using var from = source.CreateDbContext();
        await using var to = target.CreateDbContext();
        await using var read = await source.BeginReadAsync(from);
        await using var write = await to.Database.BeginTransactionAsync();

        // The head is set first, since that takes the target's write lock.
        var (version, timeline) = await from.HeadAsync();
        await to.Head.ExecuteUpdateAsync(head => head
            .SetProperty(row => row.Version, version)
            .SetProperty(row => row.Timeline, timeline));
        await new PostgresMove(from, to).CopyTablesAsync();

        await using var latest = source.CreateDbContext();
        if (await latest.Head.AnyAsync(row => row.Version != version))
            throw new StorageException(SourceChanged);

        var counts = (await to.Todos.CountAsync(), await to.Lists.CountAsync(), await to.Users.CountAsync());
        await write.CommitAsync();
        return counts;
    }

    /// <summary>How many tables must be filled before this one, along its longest chain of foreign keys.</summary>
    private static int Depth(IEntityType table) =>
        table.GetForeignKeys().Select(key => Depth(key.PrincipalEntityType) + 1).DefaultIfEmpty().Max();

    private static bool IsCounter(IProperty column) =>
        column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType == typeof(int);

    private async Task CopyTablesAsync()
    {
        var copy = typeof(PostgresMove).GetMethod(nameof(CopyAsync), BindingFlags.Instance | BindingFlags.NonPublic)!;
        foreach (var table in to.Model.GetEntityTypes().Where(table => table.ClrType != typeof(HeadRow)).OrderBy(Depth))
        {
            await (Task)copy.MakeGenericMethod(table.ClrType).Invoke(this, null)!;
            foreach (var key in table.GetProperties().Where(IsCounter))
                await AdvanceCounterAsync(table.GetTableName()!, key.GetColumnName());
        }
    }

    private async Task CopyAsync<T>()
        where T : class
    {
        if (await to.Set<T>().AnyAsync())
            throw new StorageException(TargetUsed);

        await foreach (var rows in from.Set<T>().AsNoTracking().AsAsyncEnumerable().Chunk(RowsAtOnce))
        {
            to.Set<T>().AddRange(rows);
            await to.SaveChangesAsync();
            to.ChangeTracker.Clear();
        }
    }

    /// <summary>Copied rows bring their own keys, so PostgreSQL's counter must be moved past the highest.</summary>
    private Task<int> AdvanceCounterAsync(string table, string column)
    {
        var sql = $"""
            SELECT setval(pg_get_serial_sequence('"{table}"', '{column}'), max("{column}")) FROM "{table}"
            """;
        return to.Database.ExecuteSqlRawAsync(sql);
    }
}
