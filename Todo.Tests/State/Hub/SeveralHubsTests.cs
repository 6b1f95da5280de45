using Microsoft.Extensions.Time.Testing;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;

namespace Todo.Tests.State.Hub;

/// <summary>Each hub stands for a process on the same database.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class SeveralHubsTests(PostgresCluster cluster)
{
    private static readonly Guid Ann = Guid.NewGuid();

    [Theory, On(Engine.Sqlite, false), On(Engine.Sqlite, true), On(Engine.Postgres, true)]
    public async Task Two_tabs_that_each_add_thirty_at_once_give_sixty(Engine engine, bool ownHub)
    {
        await using var database = await engine.OpenAsync(cluster);
        await using var one = await TestStore.StartAsync(database, TimeProvider.System);
        await using var two = await (ownHub ? TestStore.StartAsync(database, TimeProvider.System) : one.OpenTabAsync());

        var outcomes = await Task.WhenAll(new[] { one, two }.Select(tab =>
            Task.Run(() => Task.WhenAll(Enumerable.Range(0, 30).Select(i => tab.Store.AddAsync($"Todo {i}"))))));

        Assert.All(outcomes.SelectMany(each => each), outcome => Assert.Null(outcome.Refusal));
        Assert.Equal(60, (await database.TodosAsync()).DistinctBy(todo => todo.Order).Count());
        await Task.WhenAll(one.Hub.RefreshAsync(), two.Hub.RefreshAsync());
        await Eventually.TrueAsync(() => one.Store.State.Progress.Total == 60 && two.Store.State.Progress.Total == 60);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_list_that_is_shared_on_one_comes_and_goes_on_the_other(Engine engine)
    {
        await using var database = await engine.OpenAsync(cluster);
        await using var owner = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        await using var other = await TestStore.StartAsync(database, TimeProvider.System);
        var (list, milk) = (owner.Store.DefaultListId, owner.IdOf("Buy milk"));
        Assert.Null((await other.Hub.ReadAsync(Ann)).Find(milk));

        await owner.Store.SendAsync(new ShareList(list, Ann, Role.Editor));
        Assert.Null((await other.Hub.SendAsync(Ann, new SetCompleted(milk, true))).Refusal);

        await owner.Store.SendAsync(new ShareList(list, Ann, Role.None));
        var untick = await other.Hub.SendAsync(Ann, new SetCompleted(milk, false));
        Assert.Equal(RefusalKind.NotFound, untick.Refusal?.Kind);
        Assert.True(owner.Store.Find(milk)!.Completed);
    }

    [Fact]
    public async Task A_list_that_is_removed_between_two_first_loads_does_not_stay_in_memory()
    {
        await using var database = await Engine.Sqlite.OpenAsync(cluster);
        await using var other = await TestStore.StartAsync(database, TimeProvider.System);
        await using var repository = new TodoRepository(database);
        var (garden, cache) = (Guid.NewGuid(), new ListCache());
        var (early, late) = (cache.PlanLoad(user: null), cache.PlanLoad(user: null));
        await other.Hub.SendAsync(Ann, new AddList(garden, "Garden"));
        await other.Hub.SendAsync(Ann, new DeleteList(garden));

        await early.RunAsync(repository);
        await other.Hub.SendAsync(Ann, new EmptyTrash(DateTimeOffset.MaxValue));
        await late.RunAsync(repository);
        Assert.All([early, late], load => Assert.True(cache.TakeIn(load)));

        var annsLists = cache.PlanLoad(Ann);
        await annsLists.RunAsync(repository);
        Assert.NotEqual(garden, Assert.Single(annsLists.Snapshots).Id);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task The_trash_is_purged_after_thirty_days_even_of_people_who_are_away(Engine engine)
    {
        var clock = new FakeTimeProvider();
        await using var database = await engine.OpenAsync(cluster);
        await using var one = await TestStore.StartAsync(database, clock, "Old", "Newer");
        await using var two = await TestStore.StartAsync(database, clock);
        var add = new AddTodos(new NewTodo(Guid.NewGuid(), "Seeds") { ListId = Guid.NewGuid() });
        var garden = add.Todos[0].ListId!.Value;
        foreach (var command in new Command[] { new AddList(garden, "Garden"), add, new DeleteList(garden) })
            await one.Hub.SendAsync(Ann, command);
        await one.Store.DeleteAsync(one.IdOf("Old"));

        clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromTicks(1));
        await one.Store.DeleteAsync(one.IdOf("Newer"));
        await two.Hub.PurgeTrashAsync();
        Assert.Equal(3, (await database.TodosAsync()).Count);

        clock.Advance(TimeSpan.FromTicks(1));
        await two.Hub.PurgeTrashAsync();
        await one.Hub.SendAsync(Ann, add);
        Assert.Equal("Newer", Assert.Single(await database.TodosAsync()).Title);
        Assert.Empty((await one.Hub.ReadAsync(Ann)).DeletedLists);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_todo_that_moves_into_a_list_while_it_is_loading_is_in_that_list_alone(Engine engine)
    {
        await using var database = await engine.OpenAsync(cluster);
        await using var other = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        await using var interrupted = new InterruptedHub(database);
        var hub = interrupted.Hub;
        await hub.ReadAsync(Access.FirstUser);
        var shop = Guid.NewGuid();
        await other.Store.SendAsync(new AddList(shop, "Shop"));

        var move = new EditTodos(other.IdOf("Buy milk")) { ListId = shop };
        interrupted.AfterReading = async _ =>
        {
            await other.Store.SendAsync(move);
            await hub.RefreshAsync();
        };

        Assert.Equal([0, 1], (await hub.ReadAsync(Access.FirstUser)).Lists.Select(list => list.Progress.Total));
    }

    [Fact]
    public async Task A_row_that_cannot_be_read_fails_only_those_who_can_see_it()
    {
        await using var app = await TestStore.StartAsync();
        await using (var other = await TestStore.StartAsync(app.Database, TimeProvider.System))
            await other.Hub.SendAsync(Ann, new AddTodos(new NewTodo(Guid.NewGuid(), "Call the vet")));
        await app.Hub.RefreshAsync();
        await app.Database.ExecuteAsync("""UPDATE "Todos" SET "Due" = 'soon'""");

        await Assert.ThrowsAsync<FormatException>(() => app.Hub.ReadAsync(Ann));

        Assert.Null((await app.Store.AddAsync("Buy milk")).Refusal);
    }
}
