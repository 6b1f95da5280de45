using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Store;

public sealed class UndoTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public async Task Every_change_can_be_undone_back_to_the_start_and_redone_to_the_end(int seed)
    {
        await using var app = await TestStore.StartAsync(ClockAt("2031-03-01"));
        var commands = new RandomCommands(seed, new(2031, 3, 1));
        List<List<object>> states = [Contents(app.Store.State.Workspace)];
        while (states.Count <= 90)
        {
            if (!(await app.Store.SendAsync(commands.Next(app.Store.State.Workspace))).Changes.IsEmpty)
                states.Add(Contents(app.Store.State.Workspace));
        }

        foreach (var state in states.AsEnumerable().Reverse().Skip(1))
        {
            Assert.Null((await app.Store.UndoAsync()).Refusal);
            Assert.Equal(state, Contents(app.Store.State.Workspace));
        }

        foreach (var state in states.Skip(1))
        {
            Assert.Null((await app.Store.RedoAsync()).Refusal);
            Assert.Equal(state, Contents(app.Store.State.Workspace));
        }
    }

    [Fact]
    public async Task Undo_keeps_what_someone_else_has_changed_in_other_fields()
    {
        await using var mine = await TestStore.StartAsync("Call");
        var (theirs, id) = (await mine.OpenTabAsync(), mine.IdOf("Call"));
        await mine.Store.RenameAsync(id, "Call home");
        await theirs.DoAsync(new EditTodos(id) { Priority = 1 });

        await mine.Store.UndoAsync();

        Assert.Equal(1, mine.Get("Call").Priority);
    }

    [Fact]
    public async Task Undo_is_refused_where_someone_has_changed_that_field_since_and_then_goes_on_to_the_step_before()
    {
        await using var mine = await TestStore.StartAsync("Call", "Shop");
        var (theirs, id) = (await mine.OpenTabAsync(), mine.IdOf("Call"));
        await mine.TickAsync("Shop");
        await mine.Store.RenameAsync(id, "Call home");
        await theirs.Store.RenameAsync(id, "Call the vet");

        Assert.Equal(
            new(RefusalKind.Conflict, "“Call the vet” has been changed since, so it was left as it is."),
            (await mine.Store.UndoAsync()).Refusal);
        await mine.Store.UndoAsync();
        Assert.Equal("Call the vet, Shop", mine.Page());
    }

    [Fact]
    public async Task Undoing_an_add_does_not_take_someone_elses_subtask_with_it()
    {
        await using var mine = await TestStore.StartAsync();
        await mine.Store.AddAsync("Trip");
        await (await mine.OpenTabAsync()).AddSubtasksAsync("Trip", "Fly");

        Assert.Equal(RefusalKind.Conflict, (await mine.Store.UndoAsync()).Refusal?.Kind);
        Assert.Equal("Trip, .Fly", mine.Page());
    }

    [Fact]
    public async Task A_new_change_ends_redo()
    {
        await using var app = await TestStore.StartAsync("A", "B");
        await app.TickAsync("A");
        await app.Store.UndoAsync();
        await app.TickAsync("B");
        Assert.False((await app.Store.RedoAsync()).HadEffect);
        Assert.Equal("A, B x", app.Page());
    }

    [Fact]
    public async Task A_long_history_keeps_its_last_hundred_steps()
    {
        await using var app = await TestStore.StartAsync("0");
        var id = app.IdOf("0");
        for (var title = 1; title <= 201; title++)
            await app.Store.RenameAsync(id, $"{title}");

        for (var undo = 0; undo < 150; undo++)
            await app.Store.UndoAsync();

        Assert.Equal("100", app.Page());
    }

    private static List<object> Contents(Workspace workspace) =>
    [
        .. workspace.Lists.Concat(workspace.DeletedLists).SelectMany(list => list.Stored.OrderBy(todo => todo.Id)
            .Select(todo => (object)(todo with { Version = 0 }))
            .Prepend((list.Id, list.List.Name, list.List.Order, list.List.DeletedAt))),
    ];
}
