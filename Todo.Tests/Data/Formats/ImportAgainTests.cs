using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Lists;

namespace Todo.Tests.Data.Formats;

public sealed class ImportAgainTests
{
    private const string Tree = "# Home\n- [ ] Move\n  - [ ] Pack\n    - [ ] Tape\n- [ ] Rest\n";

    private static readonly Guid Kim = Guid.NewGuid();

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public async Task The_same_file_again_adds_nothing_and_an_import_is_one_undo(string format)
    {
        await using var app = await TestStore.StartAsync();

        var first = await app.ImportAsync(Samples.ByFormat[format]);
        var second = await app.ImportAsync(Samples.ByFormat[format]);
        await app.Store.UndoAsync();

        Assert.Equal((0, first.Skipped + first.Imported), (second.Imported, second.Skipped));
        Assert.Empty(Assert.Single((await app.ReadAsync()).Lists).Stored);
        Assert.Equal(first.Imported, (await app.ImportAsync(Samples.ByFormat[format])).Imported);
    }

    [Fact]
    public async Task Only_a_global_id_identifies_a_todo_across_files()
    {
        await using var app = await TestStore.StartAsync();
        await app.ImportAsync(Samples.Calendar);
        await app.ImportAsync(Samples.TickTick);

        Assert.Equal(0, (await app.ImportAsync(Samples.Calendar.Replace("Prune", "Trim"))).Imported);
        Assert.Equal(3, (await app.ImportAsync(Samples.TickTick.Replace("Proofread", "Print"))).Imported);
    }

    [Fact]
    public async Task A_deleted_branch_comes_back_under_its_parent_wherever_that_has_gone()
    {
        await using var app = await TestStore.StartAsync();
        await app.ImportAsync(Tree);
        await app.DoAsync(new DeleteTodos(app.IdOf("Pack")));
        await app.DoAsync(new EditTodos(app.IdOf("Move")) { ListId = app.Store.DefaultListId });
        await app.Store.SetCompletedAsync(app.IdOf("Move"), true);

        await app.ImportAsync(Tree);

        Assert.Equal(["Inbox/Move", "Inbox/Move>Pack", "Inbox/Pack>Tape", "Home/Rest"], await app.PathsAsync());
        Assert.False(app.Store.Find(app.IdOf("Move"))!.Completed);
    }

    [Fact]
    public async Task A_renamed_list_is_not_made_again_and_a_deleted_one_is()
    {
        await using var app = await TestStore.StartAsync();
        await app.ImportAsync(Tree);
        var listId = app.Store.Find(app.IdOf("Move"))!.ListId;

        await app.DoAsync(new RenameList(listId, "House"));
        await app.ImportAsync(Tree);
        Assert.Equal(["Inbox", "House"], (await app.ReadAsync()).Lists.Select(list => list.List.Name));

        await app.DoAsync(new DeleteList(listId));
        Assert.Equal(4, (await app.ImportAsync(Tree)).Imported);
    }

    [Fact]
    public async Task A_repeating_todo_that_has_moved_on_is_still_known()
    {
        await using var app = await TestStore.StartAsync();
        await app.ImportAsync("Water due:2031-03-09 rec:+1d");
        await app.Store.SetCompletedAsync(app.IdOf("Water"), true);

        Assert.Equal(0, (await app.ImportAsync("Water due:2031-03-09 rec:+1d")).Imported);
    }

    [Fact]
    public async Task A_file_keeps_its_ticks_even_where_an_open_todo_stands_under_a_completed_one()
    {
        await using var app = await TestStore.StartAsync();
        await app.ImportAsync("- [x] Move\n  - [ ] Pack\n");

        Assert.Equal([true, false], (await app.ReadAsync()).Todos().Select(todo => todo.Completed));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("ics")]
    public async Task Our_export_in_the_app_it_came_from_puts_back_only_what_was_deleted_once_and_in_its_place(
        string format)
    {
        await using var app = await TestStore.StartAsync("A", "B", "C");
        await app.ImportAsync(Samples.Calendar);
        var (export, paths) = (await app.ExportAsync(format), await app.PathsAsync());
        await app.DoAsync(new DeleteTodos(app.IdOf("B"), app.IdOf("Sharpen the shears")));

        Assert.Equal(2, (await app.ImportAsync(export)).Imported);
        Assert.Equal(0, (await app.ImportAsync(export)).Imported);
        Assert.Equal(0, (await app.ImportAsync(Samples.Calendar)).Imported);
        Assert.Equal(paths, await app.PathsAsync());
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("ics")]
    public async Task Our_export_in_another_account_is_a_copy_that_leaves_the_original_alone(string format)
    {
        await using var app = await TestStore.StartAsync("A");
        await app.ImportAsync(Tree);
        var (export, original) = (await app.ExportAsync(format), (await app.ReadAsync()).Todos());
        var kim = await app.OpenTabAsync(Kim);

        Assert.Equal(5, (await kim.ImportAsync(export)).Imported);
        Assert.Equal(0, (await kim.ImportAsync(export)).Imported);
        Assert.Equal(0, (await app.ImportAsync(await kim.ExportAsync(format))).Imported);

        Assert.Equal(await app.PathsAsync(), await kim.PathsAsync());
        Assert.Equal(original, (await app.ReadAsync()).Todos());
    }

    [Theory]
    [InlineData(false, true, 3)]
    [InlineData(true, false, 3)]
    [InlineData(true, true, 2)]
    public async Task A_shared_list_of_the_same_name_takes_the_todos_only_if_it_is_chosen_and_may_be_edited(
        bool mayEdit, bool chosen, int lists)
    {
        await using var app = await TestStore.StartAsync();
        var (kim, listId) = (await app.OpenTabAsync(Kim), Guid.NewGuid());
        await app.DoAsync(new AddList(listId, "HOME"));
        await app.DoAsync(new ShareList(listId, Kim, mayEdit ? Role.Editor : Role.Viewer));

        await kim.DoAsync((chosen ? Files.Read(Tree).Choosing(ListChoice.Shared) : Files.Read(Tree)).Command);

        Assert.Equal(lists, (await kim.ReadAsync()).Lists.Length);
        Assert.Equal(mayEdit && chosen ? 4 : 0, (await app.ReadAsync()).Todos().Length);
    }

    [Fact]
    public async Task Each_list_is_reported_as_new_existing_or_shared_and_can_be_made_new()
    {
        await using var app = await TestStore.StartAsync();
        var (home, work) = (Guid.NewGuid(), Guid.NewGuid());
        await app.DoAsync(new AddList(home, "Home"));
        await app.DoAsync(new AddList(work, "Work"));
        await app.DoAsync(new ShareList(work, Kim, Role.Viewer));
        var (import, before) = (Files.Read("A +home\nB +home\nC +Work\nD +Trip\nE"), await app.ReadAsync());
        import = import.Choosing(ListChoice.New, import.Command.Lists[0].Id);

        var lists = import.Lists(before, await app.Store.SendAsync(import.Command));

        Assert.Equal(
        [
            "Inbox 1 your existing list", "home 2 a new list", "Work 1 your list, which you share", "Trip 1 a new list",
        ], lists.Select(list => $"{list.Name} {list.Todos} {list.Description}"));
        Assert.Equal(["Inbox/E", "Work/C", "home/A", "home/B", "Trip/D"], await app.PathsAsync());
    }
}
