using Microsoft.Extensions.Logging;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>
/// The one way to the database in a process. A command waits in the queue; the writer then locks the database's
/// version, catches up on other processes, decides, commits, and only then shows the result to subscribers.
/// </summary>
internal sealed class TodoHub : IAsyncDisposable
{
    /// <summary>How long a person's lists stay in memory after their last tab or request.</summary>
    public static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(5);

    private static readonly Dictionary<Guid, IdUse> NoIds = [];

    private readonly ITodoRepository _repository;
    private readonly TimeProvider _clock;
    private readonly Shelf _shelf;
    private readonly CommandQueue _queue;
    private readonly string _zone;
    private readonly Dictionary<Guid, Seat> _seats = [];

    // Guards the shelf and the seats. The writer takes it only once it has the database's lock, so reads go on while it waits.
    private readonly SemaphoreSlim _gate = new(1, 1);

    public TodoHub(ITodoRepository repository, TimeProvider clock, ILogger<TodoHub> log)
    {
        (_repository, _clock, _zone) = (repository, clock, Zones.Of(clock));
        _shelf = new(repository);
        _queue = new(WriteAsync, log);
    }

    /// <summary>Gives the outcome once the change is on disk, or is refused. It does not throw.</summary>
    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender = null) => _queue.SendAsync(user, command, sender);

    /// <summary>A person's workspace, with all that any process has committed so far.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Workspace> ReadAsync(Guid user)
    {
        using var subscription = await SubscribeAsync(user);
        return subscription.Current;
    }

    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Subscription> SubscribeAsync(Guid user)
    {
        var version = await _repository.VersionAsync();
        var subscription = await GuardedAsync(async () => (await SeatAsync(user, version, null)).Subscribe());
        if (!subscription.Current.HasDefaultList && await SendAsync(user, new EnsureDefaultList(Guid.NewGuid()), subscription) is { Refusal: { } refusal })
        {
            subscription.Dispose();
            throw new StorageException(refusal.Message);
        }

        return subscription;
    }

    /// <summary>Shows subscribers what other processes have committed. When nothing has, it costs one small query.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task RefreshAsync()
    {
        var version = await _repository.VersionAsync();
        await GuardedAsync(async () =>
        {
            if (version > _shelf.Version)
                await _shelf.CatchUpAsync();
            await PublishAsync(null);
            return version;
        });
    }

    /// <summary>Lets go of the lists that nobody has used for <see cref="IdleTime"/>.</summary>
    public Task ReleaseIdleAsync() => GuardedAsync(() =>
    {
        var now = _clock.GetUtcNow();
        foreach (var seat in _seats.Values.ToList())
        {
            if (seat.Subscribers > 0)
                seat.LastUsed = now;
            else if (now - seat.LastUsed >= IdleTime)
                _seats.Remove(seat.User);
        }

        _shelf.KeepOnlyListsOf(_seats.Keys);
        return Task.FromResult(true);
    });

    /// <summary>Removes for good what has waited its time in the trash.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task PurgeTrashAsync()
    {
        var deletedBy = _clock.GetUtcNow().AddDays(-Limits.TrashDays);
        foreach (var owner in await _repository.OwnersOfTrashAsync(deletedBy))
            await SendAsync(owner, new EmptyTrash(deletedBy));
    }

    public Task<(int Subscriptions, int LoadedLists)> CountAsync() =>
        GuardedAsync(() => Task.FromResult((_seats.Values.Sum(seat => seat.Subscribers), _shelf.LoadedLists)));

    /// <summary>Finishes the commands that are waiting.</summary>
    public ValueTask DisposeAsync() => _queue.DisposeAsync();

    private async Task<Outcome> WriteAsync(Guid user, Command command, Subscription? sender)
    {
        if (await TryCommitAsync(user, command, sender) is { } outcome)
            return outcome;
        await TryCommitAsync(user, new EnsureDefaultList(Guid.NewGuid()), sender);
        return (await TryCommitAsync(user, command, sender))!;
    }

    /// <summary>Null for a person who has no default list yet.</summary>
    private async Task<Outcome?> TryCommitAsync(Guid user, Command command, Subscription? sender)
    {
        await using var transaction = await _repository.BeginAsync();
        return await GuardedAsync<Outcome?>(async () =>
        {
            if (transaction.Version != _shelf.Version)
                await _shelf.CatchUpAsync();
            var seat = await SeatAsync(user, transaction.Version, sender);
            if (!seat.Current.HasDefaultList && command is not EnsureDefaultList)
                return null;

            var usedIds = command.NewIds.ToList() is { Count: > 0 } ids ? await transaction.FindIdsAsync(ids) : NoIds;
            var outcome = TodoRules.Decide(seat.Current, command, new(_clock.GetUtcNow(), _zone, transaction.Version + 1, usedIds));
            if (outcome.Changes.IsEmpty)
                return outcome;

            await transaction.CommitAsync(outcome.Changes);
            foreach (var added in outcome.Changes.Lists.Where(change => change.Before is null))
                _shelf.Start(added.Latest);
            _shelf.Apply(outcome.Changes, transaction.Version + 1);
            try
            {
                await PublishAsync(sender);
            }
            catch (StorageException)
            {
                // The change is on disk, so it must not be reported as failed. The next refresh shows it.
            }

            return outcome;
        });
    }

    /// <summary>A person's seat, brought up to at least a version.</summary>
    private async Task<Seat> SeatAsync(Guid user, long version, Subscription? sender)
    {
        if (version > _shelf.Version)
            await _shelf.CatchUpAsync();
        if (!_seats.TryGetValue(user, out var seat))
        {
            // Loaded before it is seated, so that lists which cannot be read fail their own user alone.
            await _shelf.LoadAsync(user);
            _seats[user] = seat = new(user);
        }

        seat.LastUsed = _clock.GetUtcNow();
        await PublishAsync(sender);
        return seat;
    }

    private async Task PublishAsync(Subscription? sender)
    {
        // Loading catches up, and so may move the lists on again under a seat that was already done.
        while (_seats.Values.FirstOrDefault(seat => seat.ListsVersion != _shelf.ListsVersion) is { } behind)
        {
            behind.Publish(await _shelf.LoadAsync(behind.User), sender);
            behind.ListsVersion = _shelf.ListsVersion;
        }

        foreach (var seat in _seats.Values)
            seat.Publish(_shelf.Newest(seat.Current), sender);
    }

    private async Task<T> GuardedAsync<T>(Func<Task<T>> work)
    {
        // Off a tab's context first: a stalled tab must never be what holds the gate.
        await _gate.WaitAsync().ConfigureAwait(SynchronizationContext.Current is null ? ConfigureAwaitOptions.None : ConfigureAwaitOptions.ForceYielding);
        try
        {
            return await work();
        }
        finally
        {
            _gate.Release();
        }
    }
}
