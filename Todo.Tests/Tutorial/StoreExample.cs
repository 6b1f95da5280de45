using Bunit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Reactive.Blazor;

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
    public async Task A_test_can_do_what_the_page_does()
    {
        var clock = new FakeTimeProvider(new(2031, 3, 1, 12, 0, 0, TimeSpan.Zero));
        await using var app = await TestStore.StartAsync(clock);
        var phone = await app.OpenTabAsync();
        phone.OpenView("today");

        await app.QuickAddAsync("Call the vet today 5pm #pets");
        await app.QuickAddAsync("Renew the passport in 3 weeks");
        await phone.CatchUpAsync();

        Assert.Equal(["Call the vet"], phone.Lines.Select(line => line.Title));
    }

    [Fact]
    public async Task Quick_add_follows_the_open_view_and_lines_have_their_headings_and_depths()
    {
        await using var app = await TestStore.StartAsync(new FakeTimeProvider(new(2031, 3, 1, 0, 0, 0, TimeSpan.Zero)));
        app.OpenView("today");
        await app.QuickAddAsync("Run");
        var due = Due.Parse("2031-02-01", null);
        var late = new NewTodo(Guid.NewGuid(), "Stretch") { ParentId = app.IdOf("Run"), Due = due };
        await app.Store.SendAsync(new AddTodos(late));

        Assert.Equal(
            [("Overdue", "Stretch"), ("Today · Mar 01", "Run")],
            app.Lines.Select(line => (line.Heading, line.Title)));
        app.OpenView("");
        Assert.Equal([("Run", 0), ("Stretch", 1)], app.Lines.Select(line => (line.Title, line.Depth)));
        Assert.Contains("'tomorrow'", Assert.Throws<ArgumentException>(() => app.OpenView("tomorrow")).Message);
        Assert.NotNull((await app.QuickAddAsync(" ")).Refusal);
    }

    [Fact]
    public async Task A_long_view_gives_all_its_lines()
    {
        await using var app = await TestStore.StartAsync([.. Enumerable.Range(0, 500).Select(number => $"T{number}")]);

        Assert.Equal((500, "T499"), (app.Lines.Count, app.Lines[^1].Title));
    }

    [Fact]
    public async Task A_component_of_your_own_can_observe_the_store()
    {
        await using var app = await TestStore.StartAsync("Buy milk", "Walk the dog");
        await using var bunit = new BunitContext();
        bunit.Services.AddSingleton(app.Store).AddSingleton(app.Store.Graph).AddObservers();
        var percent = bunit.Render<Observe>(piece =>
            piece.AddChildContent(builder => builder.AddContent(0, app.Store.Progress.Percent)));

        await bunit.Services.AssertRendersAsync(1, () => app.Store.SetCompletedAsync(app.IdOf("Buy milk"), true));

        Assert.Equal("50", percent.Markup);
    }
}
