using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Rules;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Rules;

public sealed class ValueTests
{
    [Fact]
    public async Task A_wrong_value_is_refused_with_its_cause_and_field_and_its_batch_adds_nothing()
    {
        await using var app = await TestStore.StartAsync();
        (NewTodo Todo, string Field, string Cause)[] cases =
        [
            (New(" \t"), "title", "cannot be blank"),
            (New(new string('x', 2001)), "title", "at most 2,000 characters"),
            (New("a\0b"), "title", "null character"),
            (New("a\uD83Db"), "title", "surrogate"),
            (New("A") with { Notes = new string('x', 100_001) }, "notes", "at most 100,000 characters"),
            (New("A") with { Priority = 4 }, "priority", "1 (highest), 2 or 3"),
            (New("A") with { Order = double.NaN }, "order", "finite"),
            (New("A") with { Rule = "FREQ=SOMETIMES" }, "repeat", "SOMETIMES"),
            (New("A") with { Tags = [new string('x', 201)] }, "tags", "at most 200"),
            (New("A") with { ListId = Guid.NewGuid() }, "listId", "does not exist"),
            (New("A") with { ParentId = Guid.NewGuid() }, "parentId", "does not exist"),
            (new(Guid.Empty, "A"), "id", "zeros"),
            (new(app.Store.DefaultListId, "Clash"), "id", "“Clash”: That id is in use"),
        ];

        foreach (var (todo, field, cause) in cases)
        {
            var refusal = await app.RefusedAsync(new AddTodos(New("Fine"), todo));
            Assert.Equal(field, refusal.Field);
            Assert.Contains(cause, refusal.Message);
        }

        Assert.Empty(app.Store.VisibleIds);
    }

    [Fact]
    public async Task A_limit_counts_characters_and_not_their_encoding()
    {
        var title = string.Concat(Enumerable.Repeat("🥛", 2000));
        await using var app = await TestStore.StartAsync(title);
        Assert.Equal(title, app.Page());
    }

    [Fact]
    public async Task An_add_that_is_sent_again_adds_nothing_even_after_the_todo_is_gone()
    {
        await using var app = await TestStore.StartAsync();
        var milk = New("Buy milk");

        await app.DoAsync(new AddTodos(milk, milk));
        await app.DoAsync(new AddTodos(milk));
        Assert.Equal("Buy milk", app.Page());

        await app.DoAsync(new DeleteTodos(milk.Id));
        await app.DoAsync(new DeleteTodos(milk.Id));
        await app.DoAsync(new EmptyTrash(DateTimeOffset.MaxValue));
        await app.DoAsync(new AddTodos(milk));
        Assert.Equal("", app.Page());
    }

    [Fact]
    public async Task A_list_holds_at_most_200000_todos()
    {
        await using var app = await TestStore.StartAsync("One");
        var tooMany = new AddTodos([.. Enumerable.Range(0, 200_000).Select(_ => New("More"))]);

        var outcome =
            TodoRules.Decide(app.Store.State.Workspace, tooMany, new(default, "UTC", 9, new Dictionary<Guid, IdUse>()));

        Assert.Equal("A list can hold at most 200,000 todos.", outcome.Refusal?.Message);
    }

    [Fact]
    public async Task Two_devices_that_edit_different_fields_both_win()
    {
        await using var laptop = await TestStore.StartAsync("Call");
        var (phone, id) = (await laptop.OpenTabAsync(), laptop.IdOf("Call"));

        await Task.WhenAll(
            laptop.Store.RenameAsync(id, "Call the vet"),
            phone.Store.SendAsync(new EditTodos(id) { Notes = "About the paw" }));
        await laptop.CatchUpAsync();

        Assert.Equal("About the paw", laptop.Get("Call the vet").Notes);
    }

    [Fact]
    public async Task When_both_rename_the_later_wins_and_is_told_what_it_replaced()
    {
        await using var laptop = await TestStore.StartAsync("Call");
        var (phone, id) = (await laptop.OpenTabAsync(), laptop.IdOf("Call"));

        await laptop.DoAsync(new EditTodos(id) { Title = "Call the vet", SeenText = "Call" });
        await phone.DoAsync(new EditTodos(id) { Title = "Call home", SeenText = "Call" });

        Assert.Equal("Call home", phone.Page());
        Assert.Null(laptop.Store.State.Notice);
        Assert.StartsWith("Your title replaced “Call the vet”", phone.Store.State.Notice?.Text);
    }
}
