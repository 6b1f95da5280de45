using System.Diagnostics.CodeAnalysis;
using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>Keeps a session for each person who is using this process, and publishes every commit to them.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The lock has no wait handle.")]
internal sealed class WorkspacePublisher(ITodoRepository repository, TimeProvider clock)
{
    /// <summary>How long a person's lists stay in memory after their last tab or request.</summary>
    public static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(5);

    private readonly ListCache _cache = new(repository);
    private readonly Dictionary<Guid, UserSession> _sessions = [];

    // Guards the cache and the sessions.
    private readonly SemaphoreSlim _lock = new(1, 1);

    /// <summary>Follows a person's workspace, starting at <paramref name="version"/> or a later one.</summary>
    public Task<Subscription> SubscribeAsync(Guid user, long version) =>
        LockedAsync(async () => (await SessionAsync(user, version, sender: null)).Subscribe());

    /// <summary>Publishes all commits up to <paramref name="version"/>, at least.</summary>
    public Task RefreshAsync(long version) => LockedAsync(async () =>
    {
        if (version > _cache.Version)
            await _cache.CatchUpAsync();
        await PublishAsync(sender: null);
        return true;
    });

    /// <summary>
    /// Lets the writer commit on top of a person's workspace, and publishes the changes. The writer calls this only
    /// once it has the database's write lock, so reads go on while it waits for another process.
    /// </summary>
    /// <param name="user">The person who writes.</param>
    /// <param name="version">The version that the writer has locked.</param>
    /// <param name="sender">The subscription that sent the command, which is not woken.</param>
    /// <param name="commit">Decides and commits. Gives what it has committed as the next version.</param>
    public Task UpdateAsync(Guid user, long version, Subscription? sender, Func<Workspace, Task<ChangeSet>> commit) =>
        LockedAsync(async () =>
        {
            // A lower version means a restored database, which catching up reports.
            if (version != _cache.Version)
                await _cache.CatchUpAsync();
            var changes = await commit((await SessionAsync(user, version, sender)).Current);
            if (changes.IsEmpty)
                return false;

            _cache.ApplyOwnCommit(changes, version + 1);
            try
            {
                await PublishAsync(sender);
            }
            catch (StorageException)
            {
                // The change is on disk, so it must not be reported as failed. The next refresh shows it.
            }

            return true;
        });

    /// <summary>Lets go of the lists that nobody has used for <see cref="IdleTime"/>.</summary>
    public Task ReleaseIdleAsync() => LockedAsync(() =>
    {
        var now = clock.GetUtcNow();
        foreach (var session in _sessions.Values.ToList())
        {
            if (session.Subscribers > 0)
                session.LastUsed = now;
            else if (now - session.LastUsed >= IdleTime)
                _sessions.Remove(session.User);
        }

        _cache.KeepOnlyListsOf(_sessions.Keys);
        return Task.FromResult(true);
    });

    public Task<(int Subscriptions, int LoadedLists)> CountAsync() =>
        LockedAsync(() => Task.FromResult((_sessions.Values.Sum(session => session.Subscribers), _cache.LoadedLists)));

    /// <summary>A person's session, brought up to at least a version.</summary>
    private async Task<UserSession> SessionAsync(Guid user, long version, Subscription? sender)
    {
        if (version > _cache.Version)
            await _cache.CatchUpAsync();
        if (!_sessions.TryGetValue(user, out var session))
        {
            // The lists are loaded before the session exists, so that unreadable rows fail only their own user.
            await _cache.LoadAsync(user);
            _sessions[user] = session = new(user);
        }

        session.LastUsed = clock.GetUtcNow();
        await PublishAsync(sender);
        return session;
    }

    private async Task PublishAsync(Subscription? sender)
    {
        // Loading catches up on other processes, which can outdate a session that this loop has already rebuilt.
        while (_sessions.Values.FirstOrDefault(session => session.ListsVersion != _cache.ListsVersion) is { } outdated)
        {
            outdated.Publish(await _cache.LoadAsync(outdated.User), sender);
            outdated.ListsVersion = _cache.ListsVersion;
        }

        foreach (var session in _sessions.Values)
            session.Publish(_cache.Newest(session.Current), sender);
    }

    private async Task<T> LockedAsync<T>(Func<Task<T>> work)
    {
        // The work leaves a tab's synchronization context, so that a stalled tab can never hold the lock.
        var onTab = SynchronizationContext.Current is not null;
        await _lock.WaitAsync()
            .ConfigureAwait(onTab ? ConfigureAwaitOptions.ForceYielding : ConfigureAwaitOptions.None);
        try
        {
            return await work();
        }
        finally
        {
            _lock.Release();
        }
    }
}
