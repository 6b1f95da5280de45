using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.Tests.State.Store;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Rules;

/// <summary>Restore and undo keep the rules that any other change keeps.</summary>
public sealed class TakingBackTests
{
    [Theory]
    [InlineData("Peg", "Tent", "Trip")]
    [InlineData("Trip", "Tent", "Peg")]
    [InlineData("Tent", "Peg", "Trip")]
    public async Task A_tree_deleted_from_the_bottom_up_comes_back_whole_in_any_order(params string[] order)
    {
        await using var app = await TestStore.StartAsync("Trip");
        await app.AddSubtasksAsync("Trip", "Tent", "Map");
        await app.AddSubtasksAsync("Tent", "Peg");
        var ids = order.ToDictionary(title => title, app.IdOf);
        foreach (var title in new[] { "Peg", "Tent", "Trip" })
            await app.Store.DeleteAsync(ids[title]);

        foreach (var title in order)
            await app.DoAsync(new RestoreTodos(ids[title]));

        Assert.Equal("Trip, .Tent, ..Peg, .Map", app.Page());
    }

    [Fact]
    public async Task An_undo_that_brings_an_open_subtask_back_reopens_its_parent()
    {
        await using var app = await TestStore.StartAsync("Trip");
        await app.AddSubtasksAsync("Trip", "Tent");
        await app.Store.DeleteAsync(app.IdOf("Tent"));
        await (await app.OpenTabAsync()).TickAsync("Trip");

        await app.Store.UndoAsync();

        Assert.Equal("Trip, .Tent", app.Page());
    }

    [Fact]
    public async Task An_undo_cannot_tick_a_parent_that_has_got_an_open_subtask_since()
    {
        await using var app = await TestStore.StartAsync("Trip");
        await app.TickAsync("Trip");
        await app.TickAsync("Trip", completed: false);
        await (await app.OpenTabAsync()).AddSubtasksAsync("Trip", "Tent");

        Assert.Contains("open subtask", (await app.Store.UndoAsync()).Refusal?.Message);
    }

    [Theory]
    [InlineData("delete")]
    [InlineData("rename")]
    [InlineData("move")]
    public async Task An_undo_into_a_list_that_has_been_deleted_since_is_refused(string change)
    {
        await using var app = await TestStore.StartAsync();
        var work = await app.AddListAsync("Work");
        var id = await app.AddAsync(New("Report") with { ListId = work });
        await app.DoAsync(change switch
        {
            "delete" => new DeleteTodos(id),
            "rename" => new EditTodos(id) { Title = "Draft" },
            _ => new EditTodos(id) { ListId = app.Store.DefaultListId },
        });
        await (await app.OpenTabAsync()).DoAsync(new DeleteList(work));

        var refusal = (await app.Store.UndoAsync()).Refusal;

        Assert.Equal(RefusalKind.Conflict, refusal?.Kind);
        Assert.Matches("Work. has been deleted", refusal!.Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Whatever_two_tabs_do_and_undo_no_open_todo_stands_under_a_completed_one(int seed)
    {
        await using var first = await TestStore.StartAsync(ClockAt("2031-03-01"));
        TestStore[] tabs = [first, await first.OpenTabAsync()];
        var (commands, random) = (new RandomCommands(seed, new(2031, 3, 1)), new Random(seed));
        for (var step = 0; step < 500; step++)
        {
            var tab = tabs[random.Next(2)];
            await tab.CatchUpAsync();
            await (random.Next(5) switch
            {
                0 => tab.Store.UndoAsync(),
                1 => tab.Store.RedoAsync(),
                _ => tab.Store.SendAsync(commands.Next(tab.Store.State.Workspace)),
            });

            var workspace = tab.Store.State.Workspace;
            Assert.DoesNotContain(
                workspace.Lists.SelectMany(list => list.InOrder()),
                todo => todo is { Completed: false, ParentId: { } parent } && workspace.Find(parent)!.Completed);
        }
    }
}
