using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.Tests.Data.Storage;

namespace Todo.Tests.State.Hub;

public sealed class QueueTests
{
    [Fact]
    public async Task A_full_queue_refuses_at_once_as_busy_and_saves_all_that_it_took()
    {
        await using var app = await TestStore.StartAsync();
        await using var other = new TodoRepository(app.Database);
        List<Task<Outcome>> sent;
        await using (await other.BeginAsync())
        {
            // The writer may have taken one out of the queue by now.
            sent = [.. Enumerable.Range(0, CommandQueue.Capacity + 10).Select(_ => AddAsync(app.Hub))];
            Assert.InRange(sent.Count(outcome => outcome.IsCompleted), 9, 10);
        }

        var outcomes = (await Task.WhenAll(sent)).ToLookup(outcome => outcome.Refusal?.Kind);
        Assert.Equal(sent.Count, outcomes[null].Count() + outcomes[RefusalKind.Busy].Count());
        Assert.Equal(outcomes[null].Count(), (await app.Database.TodosAsync()).Count);
        Assert.Null((await AddAsync(app.Hub)).Refusal);
    }

    [Fact]
    public async Task Shutting_down_saves_what_is_waiting_and_refuses_what_comes_later()
    {
        await using var app = await TestStore.StartAsync();
        var waiting = Task.WhenAll(Enumerable.Range(0, 50).Select(_ => AddAsync(app.Hub)));

        await app.Hub.DisposeAsync();

        Assert.Equal(50, (await app.Database.TodosAsync()).Count);
        Assert.All(await waiting, outcome => Assert.Null(outcome.Refusal));
        Assert.Equal(RefusalKind.Unavailable, (await AddAsync(app.Hub)).Refusal?.Kind);
    }

    private static Task<Outcome> AddAsync(TodoHub hub) =>
        hub.SendAsync(Access.FirstUser, new AddTodos(new NewTodo(Guid.NewGuid(), "Buy milk")));
}
