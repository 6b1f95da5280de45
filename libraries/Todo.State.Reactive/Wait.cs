namespace Todo.State.Reactive;

/// <summary>A reaction that checks a condition until it holds, throws or is cancelled.</summary>
internal sealed class Wait
{
    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Func<bool> _condition;
    private readonly Reaction _reaction;
    private CancellationTokenRegistration _cancellation;

    private Wait(ReactiveGraph graph, Func<bool> condition) =>
        (_condition, _reaction) = (condition, new(graph, "when", Check));

    public static Task Start(ReactiveGraph graph, Func<bool> condition, CancellationToken cancellationToken)
    {
        using var batch = graph.Enter();
        var wait = new Wait(graph, condition);
        wait._cancellation = cancellationToken.Register(() => wait.Cancel(cancellationToken));
        if (!wait._done.Task.IsCompleted)
            wait._reaction.Track(wait.Check);
        return wait._done.Task;
    }

    private void Check()
    {
        try
        {
            if (!_condition())
                return;
            _done.TrySetResult();
        }
        catch (Exception error)
        {
            _done.TrySetException(error);
        }

        // Disposing the registration would wait for a running Cancel, which may be waiting for the graph's lock.
        _cancellation.Unregister();
        _reaction.Dispose();
    }

    private void Cancel(CancellationToken cancellationToken)
    {
        _reaction.Dispose();
        _done.TrySetCanceled(cancellationToken);
    }
}
