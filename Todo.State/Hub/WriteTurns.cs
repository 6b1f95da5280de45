using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Metrics;

namespace Todo.State.Hub;

/// <summary>Gives the database's write lock to one writer at a time, and knows whether changes can be saved.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore has no wait handle.")]
internal sealed class WriteTurns(ITodoRepository repository)
{
    /// <summary>After a failure a probe is larger than an ordinary change, so a nearly full disk fails it.</summary>
    private const int BytesAfterFailure = 64 * 1024;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim _free = new(1, 1);
    private volatile LastFailure? _failure;
    private long _lastSavedAt;

    /// <param name="queuedAt">When the command was queued, as a <see cref="Stopwatch"/> timestamp.</param>
    /// <exception cref="StorageException">The lock cannot be had.</exception>
    public async Task<WriteTurn> TakeAsync(long queuedAt)
    {
        await _free.WaitAsync();

        // Commands that waited through a failure share its answer. Otherwise each of them would wait out a timeout of
        // its own on a locked database.
        if (_failure is { } failure && Stopwatch.GetElapsedTime(queuedAt, failure.At) > Second)
        {
            _free.Release();
            throw new StorageException(failure.Cause);
        }

        return await BeginAsync();
    }

    /// <summary>Runs a commit, and notes how it went.</summary>
    public async Task SaveAsync(Func<Task> commit)
    {
        try
        {
            await commit();
            (_failure, _lastSavedAt) = (null, Stopwatch.GetTimestamp());
        }
        catch (StorageException error)
        {
            _failure = new(error.Message, Stopwatch.GetTimestamp());
            throw;
        }
    }

    /// <summary>
    /// Tries a write of its own, unless one is under way or has just succeeded. It does not wait long for that, since
    /// another process may have the lock: the next check gets the result.
    /// </summary>
    /// <exception cref="StorageException">The last write failed.</exception>
    public async Task CheckAsync()
    {
        var isFailing = _failure is not null;
        if ((isFailing || Stopwatch.GetElapsedTime(_lastSavedAt) > Second) && await _free.WaitAsync(0))
        {
            var probe = Task.Run(() => ProbeAsync(isFailing ? BytesAfterFailure : 0));
            var patience = isFailing || _lastSavedAt == 0 ? Second : Moment;
            await probe.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (_failure is { } failure)
            throw new StorageException($"Changes cannot be saved. {failure.Cause}");
    }

    /// <summary>Waits for the turn that is under way.</summary>
    public async Task FinishAsync()
    {
        await _free.WaitAsync();
        _free.Release();
    }

    private async Task ProbeAsync(int bytes)
    {
        await using var turn = await BeginAsync();
        await SaveAsync(() => turn.Transaction.ProbeAsync(bytes));
    }

    private async Task<WriteTurn> BeginAsync()
    {
        try
        {
            return new(await repository.BeginAsync(), _free);
        }
        catch (Exception error)
        {
            if (error is StorageException)
                _failure = new(error.Message, Stopwatch.GetTimestamp());
            _free.Release();
            throw;
        }
    }

    private sealed record LastFailure(string Cause, long At);
}

/// <summary>One writer's hold on the write lock. Disposing it lets the next writer in.</summary>
internal sealed class WriteTurn(ITodoTransaction transaction, SemaphoreSlim free) : IAsyncDisposable
{
    /// <summary>Far longer than an ordinary decision takes, and too short for a person to notice.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(20);

    /// <summary>How long each turn has kept all other writers of this process waiting.</summary>
    public static readonly Histogram<double> Duration =
        new Meter("Todo").CreateHistogram<double>("todo.write_turn.duration", "s");

    private readonly long _beganAt = Stopwatch.GetTimestamp();
    private Task? _ending;

    /// <summary>Must not be used once the turn has ended.</summary>
    public ITodoTransaction Transaction => transaction;

    public bool HasEnded => _ending is not null;

    /// <summary>Runs work that does not use the transaction. If the work is slow, the turn ends meanwhile.</summary>
    public async Task<T> EndIfSlowAsync<T>(Func<Task<T>> work)
    {
        using var patience = new CancellationTokenSource(Patience);
        await using var ending = patience.Token.Register(() => _ending = EndAsync());
        return await work();
    }

    public ValueTask DisposeAsync() => new(_ending ??= EndAsync());

    private async Task EndAsync()
    {
        try
        {
            await transaction.DisposeAsync();
        }
        finally
        {
            Duration.Record(Stopwatch.GetElapsedTime(_beganAt).TotalSeconds);
            free.Release();
        }
    }
}
