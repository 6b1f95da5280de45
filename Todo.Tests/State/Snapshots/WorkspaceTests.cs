using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Snapshots;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Snapshots;

public sealed class WorkspaceTests
{
    [Theory, InlineData(1), InlineData(2)]
    public async Task Among_many_lists_a_todo_is_found_as_asking_each_list_would_find_it(int seed)
    {
        var random = new Random(seed);
        await using var app = await TestStore.StartAsync();
        List<Guid> lists = [], todos = [];
        for (var i = 0; i < 20; i++)
            lists.Add(await app.AddListAsync($"List {i}"));
        for (var i = 0; i < 40; i++)
            todos.Add(await app.AddAsync(New($"Todo {i}") with { ListId = lists[i % lists.Count] }));
        List<Workspace> moments = [];

        for (var step = 0; step < 200; step++)
        {
            var (todo, list) = (todos[random.Next(todos.Count)], lists[random.Next(lists.Count)]);
            await app.Store.SendAsync(random.Next(20) switch
            {
                0 => new DeleteList(list),
                1 or 2 => new RestoreList(list),
                3 => new DeleteTodos(todo),
                4 when step % 4 == 0 => new EmptyTrash(DateTimeOffset.MaxValue),
                < 10 => new SetCompleted(todo, random.Next(2) == 0),
                _ => new EditTodos(todo) { ListId = list },
            });
            moments.Add(app.Store.State.Workspace);

            var workspace = moments[random.Next(2) == 0 ? ^1 : random.Next(moments.Count)];
            var stored = workspace.Lists.Concat(workspace.DeletedLists).SelectMany(each => each.Stored).ToList();
            var live = workspace.Lists.SelectMany(each => each.InOrder()).ToList();
            Assert.Equal(todos.Select(id => stored.Find(each => each.Id == id)), todos.Select(workspace.FindStored));
            Assert.Equal(todos.Select(id => live.Find(each => each.Id == id)), todos.Select(workspace.Find));
        }
    }
}
