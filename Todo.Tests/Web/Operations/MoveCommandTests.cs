using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Todo.Data.Postgres;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;
using Todo.Tests.State.Hub;
using Todo.Tests.Web.Accounts;

namespace Todo.Tests.Web.Operations;

[Collection(nameof(PostgresCluster))]
public sealed class MoveCommandTests(PostgresCluster cluster)
{
    [PostgresFact]
    public async Task Everything_moves_and_people_carry_on_with_their_passwords_and_tokens()
    {
        await using var old = await TodoApplication.StartAsync();
        using var ann = await old.AddCallerAsync("ann");
        await old.AddUserAsync("bob");
        var garden = await ann.AddListAsync("Garden");
        await ann.CallAsync("PUT", $"api/lists/{garden}/members/bob", new { role = "viewer" }).JsonAsync();
        await ann.AddAsync(Enumerable.Range(0, 2500).Select(i =>
            new { title = $"Seed {i}", listId = garden, due = "2031-03-09", tags = new[] { "дом" } }));
        var purged = await ann.AddAsync(new { title = "Purged" });
        await ann.DeleteAsync(purged.Text("url")).JsonAsync();
        await old.Hub.SendAsync(Access.FirstUser, new EmptyTrash(DateTimeOffset.MaxValue));
        var todos = await Database(old).TodosAsync();
        var setting = $"ConnectionStrings:Postgres={await cluster.NewDatabaseAsync()}";
        await old.StopAsync();

        var ended = await TodoProcess.RunAsync(old.DataDirectory, "move-to-postgres", setting);

        Assert.Equal((0, ""), (ended.ExitCode, ended.Error));
        Assert.Contains("Todos: 2500. Lists: 2. Accounts: 2.", ended.Output);
        await using var moved = await TodoApplication.StartAsync(setting);
        Assert.Empty(Directory.GetFileSystemEntries(moved.DataDirectory));
        Assert.Equal(todos, await Database(moved).TodosAsync());
        using var bob = await moved.SignInAsync("bob");
        Assert.Equal(2500, (await bob.TitlesAsync($"?list={garden}")).Length);
        using var annAgain = moved.NewCaller(ann.DefaultRequestHeaders.Authorization!.Parameter);
        await annAgain.CallAsync("POST", "api/todos", new { id = purged.Text("id"), title = "Purged" });
        await annAgain.AddAsync(new { title = "Buy milk" });
        Assert.Equal(["Buy milk"], await annAgain.TitlesAsync());

        // The data protection keys were moved too, and a new key gets an id that no moved key has.
        await using var db = Database(moved).CreateDbContext();
        db.DataProtectionKeys.Add(new());
        await db.SaveChangesAsync();
        Assert.Equal([1, 2], await db.DataProtectionKeys.Select(key => key.Id).Order().ToListAsync());
    }

    [PostgresFact]
    public async Task A_database_that_is_in_use_is_left_as_it_is()
    {
        await using var source = await TestStore.StartAsync("Buy milk");
        await source.Store.AddAsync("Walk the dog");
        await using var target = await PostgresDatabase.OpenAsync(await cluster.NewDatabaseAsync());
        await using var user = await TestStore.StartAsync(target, TimeProvider.System, "Call the vet");

        var refused = await Assert.ThrowsAsync<StorageException>(() => PostgresMove.RunAsync(source.Database, target));
        Assert.Contains("used already", refused.Message);

        await using var repository = new TodoRepository(target);
        Assert.Equal("Call the vet", Assert.Single(await target.TodosAsync()).Title);
        Assert.Equal(2, (await repository.HeadAsync()).Version);
    }

    [PostgresFact]
    public async Task A_change_during_the_move_stops_it()
    {
        await using var old = await TodoApplication.StartAsync();
        await using var target = await PostgresDatabase.OpenAsync(await cluster.NewDatabaseAsync());
        await using var other = new TodoRepository(target);
        await using var db = target.CreateDbContext();
        Task moving;
        await using (await other.BeginAsync())
        {
            moving = PostgresMove.RunAsync(Database(old), target);
            await Eventually.TrueAsync(() =>
                db.Database.SqlQueryRaw<int>("SELECT pid FROM pg_locks WHERE NOT granted").AnyAsync());
            await old.Client.AddAsync(new { title = "Buy milk" });
        }

        Assert.Contains("Stop the server", (await Assert.ThrowsAsync<StorageException>(() => moving)).Message);
        Assert.False(await db.DataProtectionKeys.AnyAsync());
    }

    [Theory]
    [InlineData("", "Set ConnectionStrings:Postgres")]
    [InlineData("Host=/nowhere;Database=todo", "There is no database at")]
    public async Task A_move_without_a_source_or_a_target_says_so(string target, string cause)
    {
        using var data = new TempFolder();

        var ended = await TodoProcess.RunAsync(data.Path, "move-to-postgres", $"--ConnectionStrings:Postgres={target}");

        Assert.Equal(1, ended.ExitCode);
        Assert.Contains(cause, ended.Error);
    }

    private static TodoDatabase Database(TodoApplication app) => app.Services.GetRequiredService<TodoDatabase>();
}
