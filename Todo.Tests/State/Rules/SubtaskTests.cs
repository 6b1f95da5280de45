using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Todos;
using Todo.State.Views;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Rules;

public sealed class SubtaskTests : IAsyncLifetime
{
    private TestStore _app = null!;

    public async Task InitializeAsync()
    {
        _app = await TestStore.StartAsync("Trip");
        await _app.AddSubtasksAsync("Trip", "Fly", "Stay");
        await _app.TickAsync("Fly");
    }

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public void Each_todo_counts_once_and_the_parent_shows_its_own_progress()
    {
        Assert.Equal((2, 33), (_app.Store.Progress.Left, _app.Store.Progress.Percent));
        Assert.Equal(new Progress(1, 2), _app.Store.Lines[_app.IdOf("Trip")]!.Subtasks);
    }

    [Fact]
    public async Task Completing_a_parent_completes_its_open_subtasks_and_undo_reopens_just_those()
    {
        await _app.TickAsync("Trip");
        Assert.Equal("Trip x, .Fly x, .Stay x", _app.Page());

        await _app.Store.UndoAsync();
        Assert.Equal("Trip, .Fly x, .Stay", _app.Page());
    }

    [Fact]
    public async Task Completing_the_last_subtask_leaves_the_parent_open()
    {
        await _app.TickAsync("Stay");
        Assert.Equal("Trip, .Fly x, .Stay x", _app.Page());
    }

    [Fact]
    public async Task Reopening_or_adding_a_subtask_reopens_every_parent_above_it()
    {
        await _app.TickAsync("Trip");
        await _app.TickAsync("Fly", false);
        Assert.Equal("Trip, .Fly, .Stay x", _app.Page());

        await _app.TickAsync("Trip");
        await _app.AddSubtasksAsync("Stay", "Pay");
        Assert.Equal("Trip, .Fly x, .Stay, ..Pay", _app.Page());
    }

    [Fact]
    public async Task Subtasks_go_with_a_parent_that_moves_to_another_list()
    {
        var work = await _app.AddListAsync("Work");
        await _app.DoAsync(new EditTodos(_app.IdOf("Stay"), _app.IdOf("Trip")) { ListId = work });
        Assert.Equal("", _app.Page());

        _app.Show(new ListView(work));
        Assert.Equal("Trip, .Fly x, .Stay", _app.Page());
    }

    [Fact]
    public async Task A_deleted_parent_comes_back_in_its_place_with_the_subtasks_that_went_with_it()
    {
        var (trip, fly) = (_app.IdOf("Trip"), _app.IdOf("Fly"));
        await _app.Store.AddAsync("Later");
        await _app.DoAsync(new DeleteTodos(fly));
        await _app.DoAsync(new DeleteTodos(trip));
        Assert.Equal("Later", _app.Page());

        await _app.DoAsync(new RestoreTodos(trip));
        Assert.Equal("Trip, .Stay, Later", _app.Page());
        await _app.DoAsync(new RestoreTodos(fly));
        Assert.Equal("Trip, .Fly x, .Stay, Later", _app.Page());
    }

    [Fact]
    public async Task No_move_can_make_a_cycle()
    {
        var (trip, stay) = (_app.IdOf("Trip"), _app.IdOf("Stay"));
        var (a, b) = (New("A"), New("B"));
        Command[] moves =
        [
            new PlaceTodo(trip, Placement.Under, trip),
            new PlaceTodo(trip, Placement.Under, stay),
            new PlaceTodo(trip, Placement.After, stay),
            new EditTodos(trip) { ParentId = stay },
            new AddTodos(a with { ParentId = b.Id }, b with { ParentId = a.Id }),
        ];
        foreach (var move in moves)
            Assert.Contains("subtask of itself", (await _app.RefusedAsync(move)).Message);
    }

    [Fact]
    public async Task Subtasks_go_eight_levels_deep_whether_added_or_moved()
    {
        await _app.Store.AddAsync("0");
        for (var level = 1; level <= 8; level++)
            await _app.AddSubtasksAsync($"{level - 1}", $"{level}");

        Assert.Contains(
            "at most 8 levels",
            (await _app.RefusedAsync(new AddTodos(New("9") with { ParentId = _app.IdOf("8") }))).Message);
        Assert.Contains(
            "at most 8 levels",
            (await _app.RefusedAsync(new PlaceTodo(_app.IdOf("Trip"), Placement.Under, _app.IdOf("7")))).Message);
        await _app.DoAsync(new PlaceTodo(_app.IdOf("Trip"), Placement.Under, _app.IdOf("6")));
    }

    [Fact]
    public async Task Clearing_never_takes_an_open_todo_along()
    {
        var done = New("Done") with { Completed = true };
        var open = await _app.AddAsync(New("Open"));
        await _app.AddAsync(done);
        await _app.DoAsync(new PlaceTodo(open, Placement.Under, done.Id));
        await _app.DoAsync(new ClearCompleted(_app.Store.DefaultListId));
        Assert.Equal("Trip, .Stay, Done, .Open", _app.Page());
    }
}
