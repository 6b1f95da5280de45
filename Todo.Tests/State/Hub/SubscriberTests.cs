using Microsoft.Extensions.Time.Testing;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;

namespace Todo.Tests.State.Hub;

public sealed class SubscriberTests
{
    private static readonly Guid Ann = Guid.NewGuid();

    [Fact]
    public async Task A_stalled_subscriber_delays_nobody_and_then_skips_to_the_newest()
    {
        await using var app = await TestStore.StartAsync();
        using var stalled = await app.Hub.SubscribeAsync(Access.FirstUser);

        for (var i = 0; i < 50; i++)
            Assert.Null((await app.Store.AddAsync($"Todo {i}")).Refusal);

        Assert.True(await stalled.WaitAsync());
        Assert.Equal(50, stalled.Current.DefaultList.Progress.Total);
        Assert.False(IsWoken(stalled));
    }

    [Fact]
    public async Task A_tab_whose_context_never_runs_does_not_hold_the_hub()
    {
        await using var app = await TestStore.StartAsync();
        await Task.Run(() =>
        {
            SynchronizationContext.SetSynchronizationContext(new Frozen());
            _ = app.Hub.SubscribeAsync(Ann);
            _ = app.Hub.RefreshAsync();
            SynchronizationContext.SetSynchronizationContext(null);
        });

        Assert.Null((await app.Store.AddAsync("Buy milk").WaitAsync(TimeSpan.FromMinutes(1))).Refusal);
    }

    [Fact]
    public async Task Someone_elses_change_wakes_only_those_who_can_see_it()
    {
        await using var app = await TestStore.StartAsync();
        using var ann = await app.Hub.SubscribeAsync(Ann);
        var list = Guid.NewGuid();

        await app.Store.SendAsync(new AddList(list, "Garden"));
        await app.Store.AddAsync("Buy milk");
        Assert.False(IsWoken(ann));

        await app.Store.SendAsync(new ShareList(list, Ann, Role.Viewer));
        Assert.True(IsWoken(ann));
    }

    [Fact]
    public async Task Without_a_subscriber_there_is_nothing_to_poll_for()
    {
        await using var app = await TestStore.StartAsync();
        await using var idle = new InterruptedHub(app.Database);
        (await idle.Hub.SubscribeAsync(Ann)).Dispose();

        var subscribed = idle.Hub.WhenSubscribedAsync();
        await idle.Hub.ReadAsync(Ann);
        Assert.False(subscribed.IsCompleted);

        using var subscription = await idle.Hub.SubscribeAsync(Ann);
        Assert.True(subscribed.IsCompleted && idle.Hub.WhenSubscribedAsync().IsCompleted);
    }

    [Fact]
    public async Task A_hundred_tabs_opened_and_closed_leave_the_subscriptions_where_they_began()
    {
        await using var app = await TestStore.StartAsync("Buy milk");
        var tabs = new List<TestStore>();
        for (var i = 0; i < 100; i++)
            tabs.Add(await app.OpenTabAsync());
        Assert.Equal((101, 1), await app.Hub.CountAsync());

        foreach (var tab in tabs)
            await tab.DisposeAsync();

        Assert.Equal((1, 1), await app.Hub.CountAsync());
    }

    [Fact]
    public async Task Lists_that_nobody_has_open_leave_memory_and_come_back_whole()
    {
        var clock = new FakeTimeProvider();
        await using var app = await TestStore.StartAsync(clock);
        var (shared, own) = (Guid.NewGuid(), Guid.NewGuid());
        await app.Hub.SendAsync(Ann, new AddList(shared, "Garden"));
        await app.Hub.SendAsync(Ann, new ShareList(shared, Access.FirstUser, Role.Editor));
        await app.Hub.SendAsync(Ann, new AddTodos(new NewTodo(own, "Call the vet")));
        var held = await WeakDefaultListAsync(app.Hub);

        await app.Hub.ReleaseIdleAsync();
        Assert.Equal(3, (await app.Hub.CountAsync()).LoadedLists);

        clock.Advance(WorkspacePublisher.IdleTime);
        await app.Hub.ReleaseIdleAsync();
        Assert.Equal(2, (await app.Hub.CountAsync()).LoadedLists);
        await app.Store.AddAsync("Buy milk");
        await Eventually.TrueAsync(() =>
        {
            GC.Collect();
            return !held.IsAlive;
        });
        Assert.Equal("Call the vet", (await app.Hub.ReadAsync(Ann)).Find(own)?.Title);
    }

    private static Task<WeakReference> WeakDefaultListAsync(TodoHub hub) =>
        Task.Run(async () => new WeakReference((await hub.ReadAsync(Ann)).DefaultList));

    private static bool IsWoken(Subscription subscription)
    {
        using var cancel = new CancellationTokenSource();
        var woken = subscription.WaitAsync(cancel.Token).AsTask().IsCompleted;
        cancel.Cancel();
        return woken;
    }

    private sealed class Frozen : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state)
        {
        }
    }
}
