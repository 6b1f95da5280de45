using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class WhenTests
{
    private readonly ReactiveGraph _graph = new();

    [Fact]
    public void The_task_completes_once_the_condition_holds_after_a_batch_and_then_observes_nothing()
    {
        var number = _graph.Observable(0);
        var task = _graph.WhenAsync(() => number.Value == 2);

        _graph.Batch(() => (number.Value, number.Value) = (2, 1));
        Assert.False(task.IsCompleted);

        number.Value = 2;
        Assert.Equal((TaskStatus.RanToCompletion, 0), (task.Status, number.ObserverCount));
    }

    [Fact]
    public void A_condition_that_already_holds_completes_at_once()
    {
        var ready = _graph.Observable(true);

        var task = _graph.WhenAsync(() => ready.Value);

        Assert.Equal((TaskStatus.RanToCompletion, 0), (task.Status, ready.ObserverCount));
    }

    [Fact]
    public async Task A_condition_that_throws_fails_the_task_and_not_the_change()
    {
        var divisor = _graph.Observable(1);
        var task = _graph.WhenAsync(() => 10 / divisor.Value == 5);

        divisor.Value = 0;

        await Assert.ThrowsAsync<DivideByZeroException>(() => task);
        Assert.Equal(0, divisor.ObserverCount);
    }

    [Fact]
    public async Task Cancelling_stops_observing_and_a_cancelled_token_checks_nothing()
    {
        using var cancellation = new CancellationTokenSource();
        var (checks, ready) = (0, _graph.Observable(false));
        var waiting = _graph.WhenAsync(() => ++checks > 0 && ready.Value, cancellation.Token);

        await cancellation.CancelAsync();
        var late = _graph.WhenAsync(() => ++checks > 0, cancellation.Token);

        var error = await Assert.ThrowsAsync<TaskCanceledException>(() => waiting);
        Assert.Equal(cancellation.Token, error.CancellationToken);
        Assert.Equal((true, 1, 0), (late.IsCanceled, checks, ready.ObserverCount));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_continuation_never_runs_inside_the_batch(bool cancel)
    {
        using var cancellation = new CancellationTokenSource();
        using var inBatch = new ThreadLocal<bool>();
        var ready = _graph.Observable(false);
        var ranInBatch = _graph.WhenAsync(() => ready.Value, cancellation.Token).ContinueWith(
            _ => inBatch.Value, default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

        inBatch.Value = true;
        _graph.Batch(cancel ? cancellation.Cancel : () => ready.Value = true);
        inBatch.Value = false;

        Assert.False(await ranInBatch);
    }
}
