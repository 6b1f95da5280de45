using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Lists;
using Todo.State.Views;

namespace Todo.Tests.State.Rules;

public sealed class EditorMoveTests
{
    [Fact]
    public async Task The_owner_gets_back_from_the_trash_what_an_editor_has_moved_out_of_their_reach()
    {
        await using var owner = await TestStore.StartAsync("Trip");
        await owner.AddSubtasksAsync("Trip", "Tent");
        var editor = await EditorOfAsync(owner);

        await editor.DoAsync(new EditTodos(owner.IdOf("Trip")) { ListId = editor.Store.DefaultListId });
        await owner.CatchUpAsync();
        owner.Show(new TrashView());
        await owner.DoAsync(new RestoreTodos(Assert.Single(owner.Lines).Id));

        owner.Show(ListView.Home);
        Assert.Equal(("Trip, .Tent", "Trip, .Tent"), (owner.Page(), editor.Page()));
    }

    [Fact]
    public async Task An_undo_of_the_move_leaves_no_copy_and_the_owners_own_move_makes_none()
    {
        await using var owner = await TestStore.StartAsync("Trip");
        var editor = await EditorOfAsync(owner);

        await editor.DoAsync(new EditTodos(owner.IdOf("Trip")) { ListId = editor.Store.DefaultListId });
        await editor.Store.UndoAsync();
        await owner.CatchUpAsync();
        await owner.DoAsync(new EditTodos(owner.IdOf("Trip")) { ListId = await owner.AddListAsync("Own") });

        owner.Show(new TrashView());
        Assert.Empty(owner.Lines);
    }

    private static async Task<TestStore> EditorOfAsync(TestStore owner)
    {
        var user = Guid.NewGuid();
        await owner.DoAsync(new ShareList(owner.Store.DefaultListId, user, Role.Editor));
        return await owner.OpenTabAsync(user);
    }
}
