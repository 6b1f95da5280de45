using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Todos;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Data.Storage;

namespace Todo.Tests.State.Hub;

/// <summary>A change from the page takes effect once. A second hub stands for another server, or a restart.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class ReceiptTests(PostgresCluster cluster) : IAsyncLifetime
{
    private static readonly Guid Ann = Guid.NewGuid(), Page = Guid.NewGuid(), Milk = Guid.NewGuid();

    private readonly FakeTimeProvider _clock = new(new(2031, 3, 1, 0, 0, 0, TimeSpan.Zero));

    private TodoDatabase Database { get; set; } = null!;

    private TestStore One { get; set; } = null!;

    private TestStore Two { get; set; } = null!;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await One.DisposeAsync();
        await Two.DisposeAsync();
        await Database.DisposeAsync();
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_tick_that_arrives_again_leaves_a_later_untick_alone(Engine engine)
    {
        await StartAsync(engine);
        var tick = FromPage(new SetCompleted(Milk, true));
        Assert.True((await SendAsync(One, tick)).HadEffect);
        await SendAsync(One, new SetCompleted(Milk, false));

        foreach (var again in new[] { await SendAsync(One, tick), await SendAsync(Two, tick) })
            Assert.Equal((null, true, true), (again.Refusal, again.HadEffect, again.Changes.IsEmpty));

        Assert.False((await MilkAsync()).Completed);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_change_that_did_nothing_raises_no_version_and_does_nothing_later(Engine engine)
    {
        await StartAsync(engine);
        var (untick, version) = (FromPage(new SetCompleted(Milk, false)), await VersionAsync());
        Assert.False((await SendAsync(One, untick)).HadEffect);
        Assert.Equal(version, await VersionAsync());
        await SendAsync(One, new SetCompleted(Milk, true));

        var again = await SendAsync(Two, untick);

        Assert.Equal((null, false, true), (again.Refusal, again.HadEffect, (await MilkAsync()).Completed));
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_refused_change_gets_the_same_refusal_once_its_cause_is_gone(Engine engine)
    {
        await StartAsync(engine);
        var (garden, version) = (Guid.NewGuid(), await VersionAsync());
        var add = FromPage(new AddTodos(new NewTodo(Guid.NewGuid(), "Sow beans") { ListId = garden }));
        var refusal = (await SendAsync(One, add)).Refusal;
        Assert.Equal((RefusalKind.NotFound, "listId", version), (refusal?.Kind, refusal?.Field, await VersionAsync()));
        await SendAsync(One, new AddList(garden, "Garden"));

        Assert.Equal(refusal, (await SendAsync(Two, add)).Refusal);
        Assert.Single(await Database.TodosAsync());
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task Of_two_hubs_that_race_with_one_id_only_one_makes_the_change(Engine engine)
    {
        await StartAsync(engine);
        for (var round = 0; round < 20; round++)
        {
            var origin = NewOrigin();
            var outcomes = await Task.WhenAll(
                SendAsync(One, NewAdd() with { Origin = origin }), SendAsync(Two, NewAdd() with { Origin = origin }));

            Assert.All(outcomes, outcome => Assert.True(outcome.HadEffect));
            Assert.Single(outcomes, outcome => !outcome.Changes.IsEmpty);
        }

        Assert.Equal(21, (await Database.TodosAsync()).Count);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_failed_commit_leaves_no_receipt_so_the_next_arrival_takes_effect(Engine engine)
    {
        await StartAsync(engine);
        var tick = FromPage(new SetCompleted(Milk, true));

        await Database.FailCommitsAsync(true);
        Assert.Equal(RefusalKind.Unavailable, (await SendAsync(One, tick)).Refusal?.Kind);
        await Database.FailCommitsAsync(false);

        Assert.Empty(await ReceiptsAsync());
        Assert.Single((await SendAsync(One, tick)).Changes.Todos);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task One_persons_receipt_neither_answers_nor_undoes_for_another(Engine engine)
    {
        await StartAsync(engine);
        await SendAsync(One, new ShareList(One.Store.DefaultListId, Ann, Role.Editor));
        var tick = FromPage(new SetCompleted(Milk, true));
        await SendAsync(One, tick);

        Assert.Equal(RefusalKind.NotFound, (await One.Hub.SendAsync(Ann, UndoOf(tick))).Refusal?.Kind);
        Assert.Single((await One.Hub.SendAsync(Ann, NewAdd() with { Origin = tick.Origin })).Changes.Todos);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_change_that_waited_touches_what_its_page_showed_or_made_and_nothing_else(Engine engine)
    {
        await StartAsync(engine);
        var seen = await VersionAsync();
        await SendAsync(One, NewAdd("From this page") with { Origin = NewOrigin() });
        await SendAsync(One, FromPage(new SetCompleted(Milk, false)));
        var otherPage = NewOrigin() with { PageId = Guid.NewGuid() };
        await SendAsync(One, NewAdd("From another page") with { Origin = otherPage });
        await SendAsync(One, NewAdd("From the API"));

        var markAll = new SetAllCompleted(One.Store.DefaultListId, true);
        await SendAsync(Two, markAll with { Origin = NewOrigin() with { SeenVersion = seen } });

        var done = (await Database.TodosAsync()).Where(todo => todo.Completed);
        Assert.Equal(["Buy milk", "From this page"], done.Select(todo => todo.Title).Order());
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_change_is_undone_and_redone_from_its_receipt(Engine engine)
    {
        await StartAsync(engine);
        var rename = FromPage(new EditTodos(Milk) { Title = "Buy oats" });
        await SendAsync(One, rename);

        var undo = UndoOf(rename);
        await SendAsync(Two, undo);
        Assert.Equal("Buy milk", (await MilkAsync()).Title);

        await SendAsync(One, UndoOf(undo));
        await SendAsync(One, undo);
        Assert.Equal("Buy oats", (await MilkAsync()).Title);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task Undoing_a_change_that_was_refused_or_did_nothing_does_nothing(Engine engine)
    {
        await StartAsync(engine);
        foreach (var change in new[] { FromPage(new SetCompleted(Milk, false)), FromPage(NewAdd(" ")) })
        {
            await SendAsync(One, change);

            var undone = await SendAsync(Two, UndoOf(change));

            Assert.Equal((null, false), (undone.Refusal, undone.HadEffect));
        }
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_large_change_happens_once_but_cannot_be_undone_from_its_receipt(Engine engine)
    {
        await StartAsync(engine);
        var todos = Enumerable.Range(0, ReceiptRow.MostChangedRows + 1).Select(_ => NewAdd().Todos[0]);
        var longNotes = new EditTodos(Milk) { Notes = new string('x', ReceiptRow.LongestChanges) };
        foreach (var change in new[] { FromPage(new AddTodos([.. todos])), FromPage(longNotes) })
        {
            await SendAsync(One, change);

            Assert.True((await SendAsync(Two, change)).HadEffect);
            Assert.Equal(RefusalKind.NotFound, (await SendAsync(Two, UndoOf(change))).Refusal?.Kind);
        }
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task Only_each_persons_newest_receipts_are_kept_and_fewer_keep_their_changes(Engine engine)
    {
        await StartAsync(engine);
        One.Hub.ReceiptLimits = Two.Hub.ReceiptLimits = new(Kept: 12, KeptWithChanges: 8);
        await One.Hub.SendAsync(Ann, FromPage(NewAdd()));
        var changes = Enumerable.Range(0, 30).Select(_ => FromPage(NewAdd())).ToList();

        foreach (var (index, change) in changes.Index())
            await SendAsync(index % 3 == 0 ? One : Two, change);

        var receipts = (await ReceiptsAsync()).ToLookup(row => row.UserId);
        var (ids, own) = (changes.ConvertAll(change => change.Origin!.Id), receipts[Access.FirstUser]);
        Assert.Equal(ids[^12..], own.Select(row => row.Id));
        Assert.Equal(ids[^8..], own.Where(row => row.Changes is not null).Select(row => row.Id));
        Assert.NotNull(Assert.Single(receipts[Ann]).Changes);
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_change_that_is_sent_again_is_refused_only_if_its_receipt_may_be_gone(Engine engine)
    {
        await StartAsync(engine);
        One.Hub.ReceiptLimits = new(Kept: 3);
        var (tick, longAgo) = (FromPage(new SetCompleted(Milk, true)), _clock.GetUtcNow());
        await SendAsync(One, tick);
        Assert.True((await SendAsync(One, SentBefore(FromPage(new SetCompleted(Milk, false)), longAgo))).HadEffect);
        for (var i = 0; i < 5; i++)
        {
            _clock.Advance(TimeSpan.FromMinutes(1));
            await SendAsync(One, FromPage(NewAdd()));
        }

        var refusal = (await SendAsync(One, SentBefore(tick, longAgo))).Refusal;

        Assert.Equal((RefusalKind.Conflict, false), (refusal?.Kind, (await MilkAsync()).Completed));
        Assert.Contains("may have been saved already", refusal?.Message);
        Assert.True((await SendAsync(One, SentBefore(FromPage(NewAdd()), _clock.GetUtcNow()))).HadEffect);

        static Command SentBefore(Command change, DateTimeOffset time) =>
            change with { Origin = change.Origin! with { FirstSentAt = time } };
    }

    [Theory, On(Engine.Sqlite), On(Engine.Postgres)]
    public async Task A_receipt_keeps_its_changes_as_long_as_the_trash_would_and_its_answer_longer(Engine engine)
    {
        await StartAsync(engine);
        var (older, newer) = (FromPage(new SetCompleted(Milk, true)), FromPage(NewAdd()));
        await SendAsync(One, older);
        _clock.Advance(TimeSpan.FromTicks(1));
        await SendAsync(One, newer);

        _clock.Advance(TimeSpan.FromDays(Limits.TrashDays) - TimeSpan.FromTicks(1));
        await Two.Hub.PurgeTrashAsync();

        Assert.Equal(RefusalKind.NotFound, (await SendAsync(One, UndoOf(older))).Refusal?.Kind);
        Assert.True((await SendAsync(One, UndoOf(newer))).HadEffect);
        Assert.True((await SendAsync(One, older)).HadEffect);
    }

    private static ChangeOrigin NewOrigin() => new(Guid.NewGuid(), Page, SeenVersion: long.MaxValue);

    private static Command FromPage(Command command) => command with { Origin = NewOrigin() };

    private static Command UndoOf(Command change) => FromPage(new Revert(change.Origin!.Id));

    private static AddTodos NewAdd(string title = "Walk the dog") => new(new NewTodo(Guid.NewGuid(), title));

    private static Task<Outcome> SendAsync(TestStore app, Command command) =>
        app.Hub.SendAsync(Access.FirstUser, command);

    private async Task StartAsync(Engine engine)
    {
        Database = await engine.OpenAsync(cluster);
        (One, Two) = (await TestStore.StartAsync(Database, _clock), await TestStore.StartAsync(Database, _clock));
        await SendAsync(One, new AddTodos(new NewTodo(Milk, "Buy milk")));
    }

    private async Task<TodoItem> MilkAsync() => (await Database.TodosAsync()).Single(todo => todo.Id == Milk);

    private async Task<long> VersionAsync()
    {
        await using var db = Database.CreateDbContext();
        return (await db.Head.SingleAsync()).Version;
    }

    private async Task<List<ReceiptRow>> ReceiptsAsync()
    {
        await using var db = Database.CreateDbContext();
        return await db.Receipts.OrderBy(row => row.Number).ToListAsync();
    }
}
