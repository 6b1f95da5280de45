using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Postgres;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Lists;
using Todo.State.Todos;
using Todo.Tests.Data.Postgres;
using Xunit.Sdk;

namespace Todo.Tests.Data.Storage;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>Runs a theory on an engine, or skips that run if the engine is not installed.</summary>
internal sealed class OnAttribute : DataAttribute
{
    private readonly object[] _row;

    public OnAttribute(Engine engine, params object[] rest)
    {
        _row = [engine, .. rest];
        Skip = engine == Engine.Postgres ? PostgresCluster.ReasonToSkip : null;
    }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [_row];
}

internal static class Engines
{
    public static async Task<TodoDatabase> OpenAsync(this Engine engine, PostgresCluster cluster) =>
        engine == Engine.Sqlite
            ? await SqliteDatabase.InMemoryAsync()
            : await PostgresDatabase.OpenAsync(await cluster.NewDatabaseAsync());

    public static async Task ExecuteAsync(this TodoDatabase database, string sql)
    {
        await using var db = database.CreateDbContext();
        await db.Database.ExecuteSqlRawAsync(sql);
    }

    /// <summary>
    /// Makes the engine reject every new version, by a foreign key that it checks only at the commit, once all rows
    /// have been written.
    /// </summary>
    public static Task FailCommitsAsync(this TodoDatabase database, bool fail) => database.ExecuteAsync(
        (database is SqliteDatabase, fail) switch
        {
            (true, true) => """
                CREATE TABLE broken (id REFERENCES "Head" DEFERRABLE INITIALLY DEFERRED);
                CREATE TRIGGER fail AFTER UPDATE ON "Head" BEGIN INSERT INTO broken VALUES (-1); END
                """,
            (true, false) => "DROP TRIGGER fail; DROP TABLE broken",
            (false, true) => """
                CREATE TABLE broken (id bigint PRIMARY KEY);
                ALTER TABLE "Head" ADD FOREIGN KEY ("Version") REFERENCES broken DEFERRABLE INITIALLY DEFERRED NOT VALID
                """,
            (false, false) => "DROP TABLE broken CASCADE",
        });

    /// <summary>Every todo, read past any hub.</summary>
    public static async Task<List<TodoItem>> TodosAsync(this TodoDatabase database)
    {
        await using var db = database.CreateDbContext();
        return [.. (await db.Todos.ToListAsync()).Select(row => row.ToTodo()).OrderBy(todo => todo.Id)];
    }

    public static async Task<List<TodoList>> ListsAsync(this TodoDatabase database)
    {
        await using var db = database.CreateDbContext();
        var rows = await db.Lists.Include(row => row.Members).ToListAsync();
        return [.. rows.Select(row => row.ToList()).OrderBy(list => list.Id)];
    }

    /// <summary>A list as a value: its members are a dictionary, which is compared by reference.</summary>
    public static (TodoList, string) Comparable(this TodoList list) =>
        (list with { Members = list.Members.Clear() }, string.Join(' ', list.Members.OrderBy(member => member.Key)));
}
