using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Data.Postgres;

/// <summary>Copies a whole database into an empty PostgreSQL one, in one transaction. It follows the model, so no table can be forgotten.</summary>
internal sealed class PostgresMove(TodoDb from, TodoDb to)
{
    private const int RowsAtOnce = 2000;

    /// <exception cref="StorageException">Nothing was copied.</exception>
    public static Task<(int Todos, int Lists, int Accounts)> RunAsync(TodoDatabase source, PostgresDatabase target) => source.RunAsync(() => target.RunAsync(async () =>
    {
        await using var from = source.CreateDbContext();
        await using var to = target.CreateDbContext();
        await using var read = await source.BeginReadAsync(from);
        await using var write = await to.Database.BeginTransactionAsync();

        // First, since it takes the writers' lock.
        var version = await from.Head.Select(row => row.Version).SingleAsync();
        await to.Head.ExecuteUpdateAsync(head => head.SetProperty(row => row.Version, version));
        await new PostgresMove(from, to).CopyTablesAsync();

        await using var latest = source.CreateDbContext();
        if (await latest.Head.AnyAsync(row => row.Version != version))
            throw new StorageException("The todos changed while they were being copied, so nothing was moved. Stop the server first.");

        var counts = (await to.Todos.CountAsync(), await to.Lists.CountAsync(), await to.Users.CountAsync());
        await write.CommitAsync();
        return counts;
    }));

    /// <summary>How many tables must be filled before this one, along its longest chain of foreign keys.</summary>
    private static int Depth(IEntityType table) => table.GetForeignKeys().Select(key => Depth(key.PrincipalEntityType) + 1).DefaultIfEmpty().Max();

    private async Task CopyTablesAsync()
    {
        var copy = typeof(PostgresMove).GetMethod(nameof(CopyAsync), BindingFlags.Instance | BindingFlags.NonPublic)!;
        foreach (var table in to.Model.GetEntityTypes().Where(table => table.ClrType != typeof(HeadRow)).OrderBy(Depth))
        {
            await (Task)copy.MakeGenericMethod(table.ClrType).Invoke(this, null)!;
            foreach (var key in table.GetProperties().Where(column => column is { ValueGenerated: ValueGenerated.OnAdd } && column.ClrType == typeof(int)))
                await CountOnAsync(table.GetTableName()!, key.GetColumnName());
        }
    }

    private async Task CopyAsync<T>()
        where T : class
    {
        if (await to.Set<T>().AnyAsync())
            throw new StorageException("The PostgreSQL database has been used already, so nothing was moved. Name an empty one.");

        await foreach (var rows in from.Set<T>().AsNoTracking().AsAsyncEnumerable().Chunk(RowsAtOnce))
        {
            to.Set<T>().AddRange(rows);
            await to.SaveChangesAsync();
            to.ChangeTracker.Clear();
        }
    }

    /// <summary>Rows that bring their own keys leave the key's counter at its start.</summary>
    private Task<int> CountOnAsync(string table, string column)
    {
        var sql = $"""SELECT setval(pg_get_serial_sequence('"{table}"', '{column}'), max("{column}")) FROM "{table}" """;
        return to.Database.ExecuteSqlRawAsync(sql);
    }
}
