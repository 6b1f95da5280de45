using Bunit;
using Microsoft.Extensions.Time.Testing;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.Tests.Web.Rendering;

namespace Todo.Tests.Tutorial;

public sealed class StoreExample
{
    [Fact]
    public async Task Progress_follows_a_tick()
    {
        await using var app = await TestStore.StartAsync("Buy milk", "Walk the dog");
        List<int> seen = [];
        using var reaction = app.Store.Graph.Autorun(() => seen.Add(app.Store.Progress.Percent));

        await app.Store.SetCompletedAsync(app.IdOf("Buy milk"), true);
        await app.Store.RenameAsync(app.IdOf("Buy milk"), "Buy oat milk");

        Assert.Equal([0, 50], seen);
    }

    [Fact]
    public async Task A_fake_clock_says_what_day_it_is()
    {
        await using var app = await TestStore.StartAsync(new FakeTimeProvider(new(2031, 3, 1, 12, 0, 0, TimeSpan.Zero)));
        var id = Guid.NewGuid();

        await app.Store.SendAsync(new AddTodos(new NewTodo(id, "Run") { Rule = "FREQ=DAILY" }));
        await app.Store.SetCompletedAsync(id, true);

        Assert.Equal(new DateOnly(2031, 3, 2), app.Store.Find(id)!.Due!.Date);
    }

    [Fact]
    public async Task A_render_budget_is_one_line()
    {
        await using var app = await TestStore.StartAsync("Buy milk", "Walk the dog");
        await using var bunit = app.Bunit();
        var list = bunit.Render<FineList>();

        await app.AssertRendersAsync(atMost: 2, () => list.InvokeAsync(() => app.Store.SetCompletedAsync(app.IdOf("Buy milk"), true)));

        Assert.Equal("Buy milk", list.Find(".completed").TextContent);
    }
}
