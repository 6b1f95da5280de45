using Microsoft.Extensions.Logging.Abstractions;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Repeats;
using Todo.State.Store;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;
using Todo.Tests.State;
using Todo.Tests.State.Store;
using Todo.Web.Actions;
using Todo.Web.Outbox;

namespace Todo.Tests.Web.Changes;

/// <summary>
/// Two servers get the same changes. The steady one gets each change once, and never stops. The troubled one gets
/// changes again, has its answers lost, and restarts. They must agree on every answer and every todo.
/// </summary>
[Collection(nameof(PostgresCluster))]
public sealed class ExactlyOnceTests(PostgresCluster cluster)
{
    private static readonly Guid Inbox = new("00000000-0000-0000-0000-00000000000a");
    private static readonly Guid Partner = new("00000000-0000-0000-0000-00000000000b");

    private readonly TimeProvider _clock = Stores.ClockAt("2031-03-01 12:00");

    [Theory, On(Engine.Sqlite, 1), On(Engine.Sqlite, 2), On(Engine.Sqlite, 3), On(Engine.Postgres, 4)]
    public async Task Each_change_takes_effect_once_through_resends_lost_answers_other_people_and_restarts(
        Engine engine, int seed)
    {
        await using var steadyDatabase = await WithSharedInboxAsync(await SqliteDatabase.InMemoryAsync());
        await using var database = await WithSharedInboxAsync(await engine.OpenAsync(cluster));
        await using var steady = await TestStore.StartAsync(steadyDatabase, _clock);
        var troubled = await TestStore.StartAsync(database, _clock);

        var (random, commands) = (new Random(seed), new RandomCommands(seed, new(2031, 3, 1)));
        var page = new ScriptlessPage(Guid.NewGuid());
        var (outbox, made) = (new List<ChangeMessage>(), new List<Guid>());
        var firstAnswers = new Dictionary<Guid, ChangeAnswer>();
        var (effectsSentAgain, restarts) = (0, 0);
        for (var step = 0; step < 300; step++)
        {
            var choice = random.Next(20);
            if (choice < 8)
            {
                outbox.Add(page.Make(steady, ChangeOf(commands, steady, made)));
                made.Add(outbox[^1].Id);
            }
            else if (choice < 12)
            {
                var user = commands.Any([Partner, Access.FirstUser]);
                var command = commands.Next(steady.Store.State.Workspace);
                await steady.Hub.SendAsync(user, command);
                await troubled.Hub.SendAsync(user, command);
                await steady.CatchUpAsync();
            }
            else if (choice < 19)
            {
                await DeliverAsync([.. outbox.Take(random.Next(1, 6))], isAnswerLost: random.Next(2) == 0);
            }
            else
            {
                await troubled.DisposeAsync();
                (troubled, restarts) = (await TestStore.StartAsync(database, _clock), restarts + 1);
            }
        }

        await DeliverAsync([.. outbox], isAnswerLost: false);
        await troubled.DisposeAsync();

        Assert.Equal(await steadyDatabase.TodosAsync(), await database.TodosAsync());
        Assert.Equal(await ListsAsync(steadyDatabase), await ListsAsync(database));
        Assert.True(effectsSentAgain > 20 && restarts > 3, "The run must really be troubled.");

        async Task DeliverAsync(List<ChangeMessage> batch, bool isAnswerLost)
        {
            effectsSentAgain += batch.Count(message => firstAnswers.GetValueOrDefault(message.Id)?.HadEffect == true);
            foreach (var message in batch.Where(message => !firstAnswers.ContainsKey(message.Id)))
                firstAnswers[message.Id] = (await ScriptlessPage.SendAsync(steady, message))[0];

            // The two databases have the same versions, but each has timelines of its own.
            var history = troubled.Hub.History;
            var answers = await ScriptlessPage.SendAsync(
                troubled, batch.Select(each => each with { Timeline = history.StampOf(each.Seen).TimelineText }));
            Assert.Equal(batch.Select(message => firstAnswers[message.Id]), answers);
            outbox.RemoveRange(0, batch.Count);
            if (isAnswerLost)
                outbox.InsertRange(0, batch.Select(message => message with { FirstSentAt = message.At }));
        }
    }

    private static async Task<IEnumerable<(TodoList, string)>> ListsAsync(TodoDatabase database) =>
        (await database.ListsAsync()).Where(list => list.OwnerId != Partner || !list.IsDefault)
            .Select(Engines.Comparable);

    /// <summary>Most of these would do something else, or something more, if they were carried out twice.</summary>
    private static Command ChangeOf(RandomCommands random, TestStore tab, List<Guid> made)
    {
        var todos = tab.Store.State.Todos.ToList();
        var text = random.Any(["Plain", "Run every day", "Pay tomorrow #home"]);
        var add = new AddTodosAsTyped([new(random.NewId(), text)], random.Any([".", "today"]));
        if (todos.Count < 3 || made.Count < 3)
            return add;

        var (todo, yes) = (random.Any(todos), random.Any([true, true, false]));
        return random.Any<Command>(
        [
            add, add, add with { ParentId = todo.Id },
            new SetCompleted(todo.Id, yes), new SetCompleted(todo.Id, yes, todo.Round), new CompleteTodos([todo.Id]),
            new SetAllCompleted(Inbox, yes), new ClearCompleted(Inbox), new EmptyTrash(DateTimeOffset.MaxValue),
            new EditTodos(todo.Id) { Title = text }, new DeleteTodos(todo.Id), new RestoreTodos(todo.Id),
            new MoveTodos([todo.Id], random.Any(Enum.GetValues<Direction>()), "."), new AddTags([todo.Id], "work"),
            new Postpone([todo.Id], RelativeDay.Tomorrow), new PostponeOverdue(),
            new SetDueDate(todo.Id, new(2031, 2, 1)),
            new EditRepeat(todo.Id) { Unit = RepeatUnit.Week }, new AddList(random.NewId(), text),
            new Undo(made[^1]), new Undo(random.Any(made)), new Redo(made[^1]),
        ]);
    }

    private async Task<TodoDatabase> WithSharedInboxAsync(TodoDatabase database)
    {
        await using var repository = new TodoRepository(database);
        await using var hub = new TodoHub(repository, _clock, NullLogger<TodoHub>.Instance);
        await hub.SendAsync(Access.FirstUser, new EnsureDefaultList(Inbox));
        await hub.SendAsync(Partner, new EnsureDefaultList(Partner));
        Assert.True((await hub.SendAsync(Access.FirstUser, new ShareList(Inbox, Partner, Role.Editor))).HadEffect);
        return database;
    }
}
