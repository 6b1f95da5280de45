using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Hub;

/// <summary>Ann's work is held at a gate for as long as a test likes, so nothing here depends on speed.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class FairnessTests(PostgresCluster cluster) : IAsyncLifetime
{
    private static readonly Guid Ann = Guid.NewGuid(), Bob = Guid.NewGuid(), Cy = Guid.NewGuid();
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Guid _annsList = Guid.NewGuid();
    private readonly NewTodo _milk = New("Buy milk");
    private readonly Gate _gate = new(), _secondGate = new();

    private TodoDatabase Database { get; set; } = null!;

    private InterruptedHub Here { get; set; } = null!;

    /// <summary>Stands for another process.</summary>
    private InterruptedHub There { get; set; } = null!;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        _gate.Open();
        _secondGate.Open();
        await Here.DisposeAsync();
        await There.DisposeAsync();
        await Database.DisposeAsync();
    }

    [Theory, On(Engine.Sqlite, false), On(Engine.Sqlite, true), On(Engine.Postgres, true)]
    public async Task A_first_load_holds_up_nobody_else(Engine engine, bool forWrite)
    {
        await OpenAsync(engine);
        HoldReadsOfAnnsList();
        Task loading = forWrite ? DoAsync(Ann, new SetCompleted(_milk.Id, true)) : Here.Hub.ReadAsync(Ann);
        await _gate.Reached;

        await WriteAndReadAsync(Bob);

        Assert.False(loading.IsCompleted);
        _gate.Open();
        await loading;
        Assert.Equal(forWrite, (await Here.Hub.ReadAsync(Ann)).Find(_milk.Id)!.Completed);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task Reading_another_processes_change_for_one_tab_holds_up_no_other_persons(Engine engine)
    {
        await OpenAsync(engine);
        using Subscription ann = await Here.Hub.SubscribeAsync(Ann), bob = await Here.Hub.SubscribeAsync(Bob);
        HoldReadsOfAnnsList();
        await There.Hub.SendAsync(Ann, new SetCompleted(_milk.Id, true));
        await Here.Hub.RefreshAsync().WaitAsync(Patience);
        await _gate.Reached;

        await There.Hub.SendAsync(Bob, new AddTodos(New("From there")));
        await Here.Hub.RefreshAsync().WaitAsync(Patience);
        await Eventually.TrueAsync(() => bob.Current.DefaultList.Progress.Total == 1);
        await WriteAndReadAsync(Bob);

        Assert.False(ann.Current.Find(_milk.Id)!.Completed);
        _gate.Open();
        await Eventually.TrueAsync(() => ann.Current.Find(_milk.Id)!.Completed);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_slow_decision_holds_up_only_the_same_persons_later_changes(Engine engine)
    {
        await OpenAsync(engine);
        var oats = New("Buy oats");
        var slow = DoAsync(Ann, new Held(new AddTodos(oats), _gate));
        var later = DoAsync(Ann, new SetCompleted(oats.Id, true));
        await _gate.Reached;

        await WriteAndReadAsync(Bob);
        Assert.Null((await There.Hub.SendAsync(Bob, new AddTodos(New("From there")))).Refusal);
        Assert.Null((await Here.Hub.ReadAsync(Ann).WaitAsync(Patience)).Find(oats.Id));
        await Here.Hub.CheckAsync().WaitAsync(Patience);

        _gate.Open();
        await Task.WhenAll(slow, later);
        var stored = await Database.TodosAsync();
        Assert.Equal(stored.Count, stored.DistinctBy(todo => todo.Version).Count());
        Assert.True((await There.Hub.ReadAsync(Ann)).Find(oats.Id)!.Completed);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_decision_that_is_overtaken_twice_is_made_twice_and_then_fits(Engine engine)
    {
        await OpenAsync(engine);
        var tick = new Held(new SetCompleted(_milk.Id, true), _gate, _secondGate);
        var slow = DoAsync(Ann, tick);

        foreach (var gate in tick.Gates)
        {
            await gate.Reached;
            await WriteAndReadAsync(Bob);
            gate.Open();
        }

        await slow;
        Assert.Equal(2, tick.Decisions);
        Assert.True((await There.Hub.ReadAsync(Ann)).Find(_milk.Id)!.Completed);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_slow_decision_loses_no_change_that_another_process_made_to_its_list(Engine engine)
    {
        await OpenAsync(engine);
        var tick = new Held(new SetCompleted(_milk.Id, true), _gate, _secondGate);
        var slow = DoAsync(Ann, tick);

        foreach (var (index, gate) in tick.Gates.Index())
        {
            await gate.Reached;
            var rename = new EditTodos(_milk.Id) { Title = $"Take {index + 1}" };
            Assert.Null((await There.Hub.SendAsync(Ann, rename)).Refusal);
            gate.Open();
        }

        await slow;
        var milk = (await Here.Hub.ReadAsync(Ann)).Find(_milk.Id)!;
        Assert.Equal(("Take 2", true), (milk.Title, milk.Completed));
        Assert.Equal([milk], await Database.TodosAsync());
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_second_try_makes_only_those_wait_who_change_the_same_list(Engine engine)
    {
        await OpenAsync(engine);
        await DoAsync(Ann, new ShareList(_annsList, Cy, Role.Editor));
        var markAll = new Held(new SetAllCompleted(_annsList, true), _gate, _secondGate);
        var slow = DoAsync(Ann, markAll);
        await _gate.Reached;
        await DoAsync(Cy, new AddTodos(New("Before") with { ListId = _annsList }));
        _gate.Open();
        await _secondGate.Reached;

        var after = new Held(new AddTodos(New("After") with { ListId = _annsList }));
        var waiting = DoAsync(Cy, after);
        await Eventually.TrueAsync(() => after.Decisions == 1);
        await WriteAndReadAsync(Bob);
        _secondGate.Open();

        await Task.WhenAll(slow, waiting);
        var todos = (await Here.Hub.ReadAsync(Ann)).DefaultList.InOrder().Select(todo => (todo.Title, todo.Completed));
        Assert.Equal([("Buy milk", true), ("Before", true), ("After", false)], todos);
        Assert.Equal(2, markAll.Decisions);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_slow_decision_cannot_use_an_id_that_someone_has_taken_meanwhile(Engine engine)
    {
        await OpenAsync(engine);
        var oats = New("Buy oats");
        var slow = Here.Hub.SendAsync(Ann, new Held(new AddTodos(oats), _gate, _secondGate));
        await _gate.Reached;
        await WriteAndReadAsync(Bob);
        _gate.Open();
        await _secondGate.Reached;

        await DoAsync(Bob, new AddList(oats.Id, "Bob's"));
        _secondGate.Open();

        Assert.Equal(RefusalKind.Conflict, (await slow).Refusal?.Kind);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_change_that_arrives_elsewhere_during_its_slow_decision_happens_once(Engine engine)
    {
        await OpenAsync(engine);
        var tick = new SetCompleted(_milk.Id, true) { Origin = new(Guid.NewGuid(), Guid.NewGuid(), 0) };
        var slow = Here.Hub.SendAsync(Ann, new Held(tick, _gate) { Origin = tick.Origin });
        await _gate.Reached;

        Assert.True((await There.Hub.SendAsync(Ann, tick)).HadEffect);
        await There.Hub.SendAsync(Ann, new SetCompleted(_milk.Id, false));
        _gate.Open();

        Assert.True((await slow).HadEffect);
        Assert.False(Assert.Single(await Database.TodosAsync()).Completed);
    }

    [Theory, On(Engine.Sqlite)]
    public async Task One_persons_full_queue_refuses_nobody_else(Engine engine)
    {
        await OpenAsync(engine);
        var slow = DoAsync(Ann, new Held(new SetCompleted(_milk.Id, true), _gate));
        await _gate.Reached;
        for (var i = 0; i < CommandQueue.Capacity; i++)
            _ = Here.Hub.SendAsync(Ann, new SetCompleted(_milk.Id, true));

        Assert.Equal(RefusalKind.Busy, (await Here.Hub.SendAsync(Ann, new DeleteTodos(_milk.Id))).Refusal?.Kind);
        await WriteAndReadAsync(Bob);
        Assert.False(slow.IsCompleted);
    }

    private async Task OpenAsync(Engine engine)
    {
        Database = await engine.OpenAsync(cluster);
        (Here, There) = (new(Database), new(Database));
        await There.Hub.SendAsync(Ann, new EnsureDefaultList(_annsList));
        await There.Hub.SendAsync(Ann, new AddTodos(_milk));
        await Task.WhenAll(There.Hub.ReadAsync(Bob), There.Hub.ReadAsync(Cy));
    }

    private void HoldReadsOfAnnsList() =>
        Here.AfterReading = lists => lists.Contains(_annsList) ? _gate.PassAsync() : Task.CompletedTask;

    private async Task DoAsync(Guid user, Command command) =>
        Assert.Null((await Here.Hub.SendAsync(user, command).WaitAsync(Patience)).Refusal);

    private async Task WriteAndReadAsync(Guid user)
    {
        var todo = New("Walk the dog");
        await DoAsync(user, new AddTodos(todo));
        Assert.NotNull((await Here.Hub.ReadAsync(user).WaitAsync(Patience)).Find(todo.Id));
    }

    private sealed class Gate
    {
        private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _open = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Reached => _reached.Task.WaitAsync(Patience);

        public Task PassAsync()
        {
            _reached.TrySetResult();
            return _open.Task;
        }

        public void Open() => _open.TrySetResult();
    }

    /// <summary>A command whose first decisions each keep their thread until a gate opens.</summary>
    private sealed record Held(Command Inner, params Gate[] Gates) : Command
    {
        public int Decisions { get; private set; }

        internal override IEnumerable<Guid> NewIds => Inner.NewIds;

        internal override void Decide(Draft draft)
        {
            Inner.Decide(draft);
            Gates.ElementAtOrDefault(Decisions++)?.PassAsync().Wait();
        }
    }
}
