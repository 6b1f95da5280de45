using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Postgres;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Snapshots;
using Todo.State.Store;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;
using Todo.Tests.Web.Changes;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Hub;

/// <summary>A database is put back to an earlier state under hubs that keep running, and nobody tells them.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class RestoredHistoryTests(PostgresCluster cluster)
{
    private readonly ScriptlessPage _page = new(Guid.NewGuid());

    [Theory, On(Engine.Sqlite, 1), On(Engine.Sqlite, 2), On(Engine.Postgres, 3)]
    public async Task Whatever_is_restored_when_no_stamp_is_given_twice_and_every_hub_shows_the_database(
        Engine engine, int seed)
    {
        var random = new Random(seed);
        await using var database = await engine.OpenAsync(cluster);
        await using InterruptedHub one = new(database), two = new(database), three = new(database);
        TodoHub[] hubs = [one.Hub, two.Hub, three.Hub];
        await one.Hub.ReadAsync(Access.FirstUser);
        List<Func<Task>> backups = [await BackUpAsync(database)];
        Dictionary<Stamp, Guid> commits = [];

        for (var step = 1; step <= (engine == Engine.Sqlite ? 200 : 40); step++)
        {
            if (step % 10 == 5)
                backups.Add(await BackUpAsync(database));
            if (step % 10 == 0)
                await backups[random.Next(backups.Count)]();

            var (hub, todo) = (hubs[random.Next(hubs.Length)], New($"Todo {step}"));
            Assert.Null((await hub.SendAsync(Access.FirstUser, new AddTodos(todo))).Refusal);
            Assert.True(commits.TryAdd(hub.History.Head, todo.Id), $"{hub.History.Head} was given twice.");
            if (random.Next(3) > 0)
                continue;

            var reader = hubs[random.Next(hubs.Length)];
            var shown = await reader.ReadAsync(Access.FirstUser);
            Assert.Equal(await database.TodosAsync(), shown.DefaultList.Stored.OrderBy(each => each.Id));
            Assert.All(commits, commit =>
                Assert.Equal(shown.Find(commit.Value) is not null, reader.History.Contains(commit.Key)));
        }
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_tab_from_before_a_restore_is_abandoned_and_cannot_undo_what_was_lost(Engine engine)
    {
        await using var database = await engine.OpenAsync(cluster);
        await using var tab = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        var restore = await BackUpAsync(database);
        await tab.Store.RenameAsync(tab.IdOf("Buy milk"), "Lost");
        await tab.Store.RenameAsync(tab.IdOf("Lost"), "Buy milk");
        await restore();

        var outcome = await tab.Store.UndoAsync();

        Assert.Contains("restored from a backup", outcome.Refusal?.Message);
        Assert.True(tab.Store.State.Workspace.IsAbandoned);
        Assert.Equal("Buy milk", Assert.Single(await database.TodosAsync()).Title);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task Changes_that_waited_through_a_restore_touch_only_the_todos_that_they_name(Engine engine)
    {
        await using var database = await engine.OpenAsync(cluster);
        await using var before = await TestStore.StartAsync(database, TimeProvider.System, "Reopened", "Named");
        await ScriptlessPage.SendAsync(before, _page.Make(before, new SetCompleted(before.IdOf("Reopened"), true)));
        var restore = await BackUpAsync(database);
        var lost = _page.Make(before, new SetCompleted(before.IdOf("Reopened"), false));
        await ScriptlessPage.SendAsync(before, lost);
        Command[] waiting =
        [
            new ClearCompleted(before.Store.DefaultListId),
            new Undo(lost.Id),
            new EditTodos(before.IdOf("Named")) { Title = "Renamed" },
        ];
        var messages = waiting.Select(change => _page.Make(before, change)).ToList();

        await restore();
        await using var after = await TestStore.StartAsync(database, TimeProvider.System);
        await after.AddAsync(New("Never seen") with { Completed = true });
        Assert.Equal(messages[0].Seen, after.Store.State.Workspace.Version);
        var answers = await ScriptlessPage.SendAsync(after, messages);

        Assert.All(answers.Take(2), answer => Assert.Contains("restored from a backup", answer.Problem));
        Assert.Equal("Reopened x, Renamed, Never seen x", after.Page());
    }

    [Fact]
    public async Task A_commit_that_a_server_has_not_heard_of_yet_is_not_taken_for_a_lost_one()
    {
        await using var behind = await TestStore.StartAsync("Buy milk");
        await using var ahead = await TestStore.StartAsync(behind.Database, TimeProvider.System);
        await ahead.TickAsync("Buy milk");

        var clear = _page.Make(ahead, new ClearCompleted(ahead.Store.DefaultListId));

        Assert.True(Assert.Single(await ScriptlessPage.SendAsync(behind, clear)).HadEffect);
    }

    [PostgresFact]
    public async Task A_dump_that_is_half_restored_is_neither_read_nor_written()
    {
        await using var database = await Engine.Postgres.OpenAsync(cluster);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        var restore = await BackUpAsync(database);
        await using var late = new InterruptedHub(database);

        await database.ExecuteAsync("""ALTER TABLE "Todos" DROP CONSTRAINT "PK_Todos"; DELETE FROM "Todos" """);
        var read = await Assert.ThrowsAsync<StorageException>(() => late.Hub.ReadAsync(Access.FirstUser));
        Assert.Contains("during a restore", read.Message);
        Assert.Contains("during a restore", (await app.Store.AddAsync("Walk the dog")).Refusal?.Message);

        await restore();
        Assert.Equal(1, (await late.Hub.ReadAsync(Access.FirstUser)).DefaultList.Progress.Total);
    }

    /// <summary>Takes a backup with the engine's own means, and gives the way to restore it.</summary>
    private async Task<Func<Task>> BackUpAsync(TodoDatabase database)
    {
        await using var db = database.CreateDbContext();
        if (database is PostgresDatabase)
            return await cluster.DumpAsync(db.Database.GetDbConnection().Database);

        var copy = new SqliteConnection("Data Source=:memory:");
        await copy.OpenAsync();
        await WithLiveAsync(live => live.BackupDatabase(copy));
        return () => WithLiveAsync(copy.BackupDatabase);

        async Task WithLiveAsync(Action<SqliteConnection> work)
        {
            await using var live = new SqliteConnection(((SqliteDatabase)database).ConnectionString);
            await live.OpenAsync();
            work(live);
        }
    }
}
