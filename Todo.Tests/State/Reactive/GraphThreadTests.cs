using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class GraphThreadTests
{
    private const int Threads = 4;
    private const int Steps = 5000;

    private readonly ReactiveGraph _graph = new();

    [Fact]
    public async Task Threads_take_turns_so_no_change_is_lost_and_none_is_seen_half_done()
    {
        var (up, down, log) = (_graph.Observable(0), _graph.Observable(0), _graph.List<int>());
        var sum = _graph.Computed(() => up.Value + down.Value);
        var multiples = _graph.ComputedMap((int factor) => factor * (up.Value - log.Count));
        var seen = _graph.Record(() => (up.Value, sum.Value, log.Count));

        await InParallel(step =>
        {
            _graph.Batch(() =>
            {
                up.Value++;
                if (step % 100 == 0)
                    Thread.Yield();
                down.Value--;
                log.Add(step);
            });
            Assert.Equal((0, 0), (sum.Value, multiples[step % 3]));
            _graph.Autorun(() => Assert.Equal(0, multiples[step % 3])).Dispose();
        });

        Assert.Equal(Enumerable.Range(0, (Threads * Steps) + 1).Select(count => (count, 0, count)), seen);
        Assert.Equal(2, up.ObserverCount);
    }

    [Fact]
    public async Task A_read_on_another_thread_waits_for_the_reaction_and_is_not_its_dependency()
    {
        var number = _graph.Observable(1);
        Task<int> read = null!;
        using var reaction = _graph.Autorun(() =>
        {
            read = Task.Factory.StartNew(
                () => number.Value, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            Thread.Sleep(50);
            number.Value = 2;
        });

        Assert.Equal(2, await read);
        Assert.Empty(reaction.Sources);
    }

    [Fact]
    public Task Graphs_on_different_threads_do_not_count_as_mixed() => InParallel(step =>
    {
        var graph = new ReactiveGraph();
        var number = graph.Observable(-1);
        var seen = graph.Record(() => number.Value);
        number.Value = step;
        Assert.Equal([-1, step], seen);
    });

    private static Task InParallel(Action<int> takeStep) => Task.WhenAll(Enumerable.Range(0, Threads).Select(_ =>
        Task.Factory.StartNew(
            () => Enumerable.Range(0, Steps).ToList().ForEach(takeStep),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
}
