using Todo.Data.Testing;
using Todo.State.Commands;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Rules;

public sealed class OrderTests
{
    [Fact]
    public async Task Two_hundred_drops_into_one_gap_keep_the_order_shown_and_stored()
    {
        var titles = Enumerable.Range(0, 10).Select(number => $"T{number}").ToList();
        await using var app = await TestStore.StartAsync([.. titles]);

        for (var drop = 0; drop < 200; drop++)
        {
            await app.DoAsync(new PlaceTodo(app.IdOf(titles[^1]), Placement.After, app.IdOf(titles[0])));
            titles.Insert(1, titles[^1]);
            titles.RemoveAt(10);
            Assert.Equal(string.Join(", ", titles), app.Page());
        }

        await using var reloaded = await TestStore.StartAsync(app.Database, TimeProvider.System);
        Assert.Equal(app.Page(), reloaded.Page());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e300)]
    [InlineData(-1e300)]
    public async Task Random_drops_among_equal_orders_land_where_they_are_dropped(double order)
    {
        await using var app = await TestStore.StartAsync();
        await app.DoAsync(
            new AddTodos([.. Enumerable.Range(0, 8).Select(number => New($"T{number}") with { Order = order })]));
        var (ids, random) = (app.Store.VisibleIds.ToList(), new Random(7));

        for (var drop = 0; drop < 40; drop++)
        {
            var (moved, after) = (ids[random.Next(8)], random.Next(2) == 0);
            ids.Remove(moved);
            var target = random.Next(7);
            await app.DoAsync(new PlaceTodo(moved, after ? Placement.After : Placement.Before, ids[target]));
            ids.Insert(target + (after ? 1 : 0), moved);
            Assert.Equal(ids, app.Store.VisibleIds);
        }
    }

    [Fact]
    public async Task A_new_todo_goes_last_after_the_last_one_was_dragged_to_the_top()
    {
        await using var app = await TestStore.StartAsync("A", "B", "C");
        await app.DoAsync(new PlaceTodo(app.IdOf("C"), Placement.Before, app.IdOf("A")));
        await app.Store.AddAsync("D");
        Assert.Equal("C, A, B, D", app.Page());
    }

    [Fact]
    public async Task Lists_can_be_reordered_and_the_default_list_stays_first_and_cannot_be_deleted()
    {
        await using var app = await TestStore.StartAsync();
        var (inbox, work, home) =
            (app.Store.DefaultListId, await app.AddListAsync("Work"), await app.AddListAsync("Home"));

        await app.DoAsync(new PlaceList(home, Placement.Before, inbox));

        Assert.Equal([inbox, home, work], app.Store.Overview.ListIds);
        Assert.Equal("The default list cannot be deleted.", (await app.RefusedAsync(new DeleteList(inbox))).Message);
    }
}
