using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Search;
using Todo.State.Views;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Search;

public sealed class SearchTests
{
    [Theory]
    [InlineData("ecole", "École")]
    [InlineData("E\u0301COL", "École")]
    [InlineData("дом", "Дом")]
    [InlineData("开会", "明天开会, 开会记录")]
    [InlineData("50%", "50% deposit")]
    [InlineData("strasse lodz", "Straße in Łódź")]
    [InlineData("οδοσ", "ΟΔΌΣ")]
    [InlineData("istanbul", "İstanbul")]
    [InlineData("ail", "500 nails")]
    [InlineData("#12", "Close bug #12")]
    [InlineData("_", "")]
    [InlineData("\uFFFE\u0001", "")]
    public async Task Search_finds_any_part_of_a_word_blind_to_case_and_accents(string query, string found)
    {
        await using var app = await TestStore.StartAsync(
            "École", "Дом", "明天开会", "开会记录", "50% deposit", "500 nails", "Straße in Łódź", "ΟΔΌΣ",
            "İstanbul", "Close bug #12");
        app.Show(new SearchView(query));
        Assert.Equal(found, app.Page());
    }

    [Theory]
    [InlineData("work", "Run, Homework, Report, Plan x")]
    [InlineData("#work", "Report")]
    [InlineData("#WO", "Run, Report")]
    [InlineData("!1", "Run, Report")]
    [InlineData("p1 rep", "Report")]
    public async Task Search_covers_notes_and_tags_in_every_list_and_takes_filters(string query, string found)
    {
        await using var app = await TestStore.StartAsync();
        await app.DoAsync(new AddTodos(
            New("Plan") with { Notes = "At work", Completed = true },
            New("Run") with { Tags = ["workout"], Priority = 1 },
            New("Homework"),
            New("Report") with { Tags = ["Work"], Priority = 1, ListId = await app.AddListAsync("Office") }));
        app.Show(new SearchView(query));
        Assert.Equal(found, app.Page());
    }

    [Fact]
    public async Task Results_follow_changes()
    {
        await using var app = await TestStore.StartAsync("Milk", "Oat milk", "Bread");
        app.Show(new SearchView("milk"));
        Assert.Equal("Milk, Oat milk", app.Page());

        await app.Store.DeleteAsync(app.IdOf("Milk"));
        await app.Store.RenameAsync(app.IdOf("Oat milk"), "Oats");
        await app.Store.RenameAsync(app.IdOf("Bread"), "Milk bread");
        await app.Store.AddAsync("Buttermilk");

        Assert.Equal("Milk bread, Buttermilk", app.Page());
    }

    [Fact]
    public async Task Search_reaches_the_end_of_much_text_and_stops_at_its_limit()
    {
        await using var app = await TestStore.StartAsync();
        var notes = new string('x', 5000);
        var todos = Enumerable.Range(0, 600).Select(number => New($"Todo {number}") with { Notes = notes });
        await app.DoAsync(new AddTodos([.. todos]));

        app.Show(new SearchView("599"));
        Assert.Equal("Todo 599", app.Page());
        app.Show(new SearchView("todo"));
        Assert.Equal(SearchIndex.MostResults, app.Store.CurrentView.Count);
    }
}
