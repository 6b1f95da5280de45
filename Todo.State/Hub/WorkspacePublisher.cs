using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>
/// Keeps a session for each person who is using this process, and publishes every commit to them. The lock is held only
/// to swap finished snapshots in. Reading the database and building snapshots happen outside it, for each person by
/// themselves, so nobody waits for the todos of lists that they cannot see.
/// </summary>
internal sealed class WorkspacePublisher(ITodoRepository repository, TimeProvider clock)
{
    /// <summary>How long a person's lists stay in memory after their last tab or request.</summary>
    public static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(5);

    // Guards all fields, the cache, and the sessions' settable properties.
    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, UserSession> _sessions = [];
    private ListCache _cache = new();
    private OwnCommit? _committing;
    private TaskCompletionSource? _awaitedSubscriber;

    /// <summary>The commits that this process knows of.</summary>
    public History History => _cache.History ?? History.Empty;

    /// <summary>Learns of all that has been committed so far. It reads no todos, so it is quick.</summary>
    public async Task CatchUpAsync()
    {
        var known = History.Head.Version;
        var head = await repository.HeadAsync();

        // A head from before this call means a restore. One from during the call has only been overtaken.
        if (head.Version < known || !Knows(head))
            await ReadChangesAsync(user: null);
    }

    /// <summary>The same for a writer, which has locked the head.</summary>
    public Task CatchUpAsync(Stamp head) =>
        _cache.History?.Head == head ? Task.CompletedTask : ReadChangesAsync(user: null);

    /// <summary>A person's workspace, with all commits that this process knows of.</summary>
    public Task<Workspace> WorkspaceAsync(Guid user) => WhenLoadedAsync(user, session => session.Current);

    public Task<Subscription> SubscribeAsync(Guid user) => WhenLoadedAsync(user, session =>
    {
        _awaitedSubscriber?.SetResult();
        _awaitedSubscriber = null;
        return session.Subscribe();
    });

    /// <summary>Completes once there is a subscriber, which may be at once.</summary>
    public Task WhenSubscribedAsync()
    {
        lock (_lock)
        {
            return _sessions.Values.Any(session => session.Subscribers > 0)
                ? Task.CompletedTask
                : (_awaitedSubscriber ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    /// <summary>Starts those loads for subscribers again that have failed, and gives their failures.</summary>
    public Task RetryFailedLoads()
    {
        lock (_lock)
        {
            var behind = _sessions.Values.Where(session => session is { IsBehind: true, Subscribers: > 0 }).ToList();
            var failures = Task.WhenAll(behind.Select(session => session.Loading).Where(load => load.IsFaulted));
            behind.ForEach(session => Load(session));
            return failures;
        }
    }

    /// <inheritdoc cref="ListCache.StillFits"/>
    public bool StillFits(Decision decision)
    {
        lock (_lock)
            return _cache.StillFits(decision);
    }

    /// <summary>
    /// Runs a commit, and publishes it. A reader may find the commit in the database before it has returned, and then
    /// publishes it in the writer's place.
    /// </summary>
    /// <param name="decision">What is committed.</param>
    /// <param name="stamp">The stamp that the commit will have.</param>
    /// <param name="sender">The subscription that sent the command, which is not woken.</param>
    /// <param name="commit">Writes to the database.</param>
    public async Task PublishAsync(Decision decision, Stamp stamp, Subscription? sender, Func<Task> commit)
    {
        lock (_lock)
            _committing = new(decision, stamp, sender);
        try
        {
            await commit();
            lock (_lock)
                PublishOwnCommit();
        }
        finally
        {
            lock (_lock)
                _committing = null;
        }
    }

    /// <summary>Lets go of the lists that nobody has used for <see cref="IdleTime"/>.</summary>
    public void ReleaseIdle()
    {
        var now = clock.GetUtcNow();
        lock (_lock)
        {
            foreach (var session in _sessions.Values.ToList())
            {
                if (session.Subscribers > 0)
                    session.LastUsed = now;
                else if (now - session.LastUsed >= IdleTime && session.Loading.IsCompleted)
                    _sessions.Remove(session.User);
            }

            _cache.KeepOnlyTodosOf(_sessions.Keys);
        }
    }

    public (int Subscriptions, int LoadedLists) Count()
    {
        lock (_lock)
            return (_sessions.Values.Sum(session => session.Subscribers), _cache.LoadedLists);
    }

    private bool Knows(Stamp head)
    {
        lock (_lock)
        {
            if (_committing?.Stamp == head)
                PublishOwnCommit();
            return _cache.History?.Contains(head) == true;
        }
    }

    private async Task<T> WhenLoadedAsync<T>(Guid user, Func<UserSession, T> use)
    {
        var now = clock.GetUtcNow();
        while (true)
        {
            Task loading;
            lock (_lock)
            {
                var session = _sessions.GetValueOrDefault(user) ?? (_sessions[user] = new(user));
                session.LastUsed = now;
                if (!session.IsBehind || TryPublish(session, sender: null))
                    return use(session);
                loading = Load(session);
            }

            await loading;
        }
    }

    /// <summary>On the thread pool, so that a tab that has stalled cannot hold up the person's other tabs.</summary>
    private Task Load(UserSession session) => session.Loading.IsCompleted
        ? session.Loading = Task.Run(async () =>
        {
            while (NeedsLoad(session))
                await ReadChangesAsync(session.User);
        })
        : session.Loading;

    private bool NeedsLoad(UserSession session)
    {
        lock (_lock)
        {
            if (session.IsBehind && _sessions.GetValueOrDefault(session.User) == session)
                return true;

            // A commit that comes before the load's task has completed must start a new load.
            session.Loading = Task.CompletedTask;
            return false;
        }
    }

    /// <summary>Catches up on the lists, and on the todos that one person lacks.</summary>
    private async Task ReadChangesAsync(Guid? user)
    {
        while (true)
        {
            ListCache cache;
            ListLoad load;
            lock (_lock)
                (cache, load) = (_cache, _cache.PlanLoad(user));
            await load.RunAsync(repository);
            lock (_lock)
            {
                if (cache == _cache && TakeIn(load))
                    return;
            }
        }
    }

    private bool TakeIn(ListLoad load)
    {
        if (load.FoundRestore)
            StartAfresh();
        if (_committing is { } own && load.History.Contains(own.Stamp))
            PublishOwnCommit();
        if (!_cache.TakeIn(load))
            return false;

        if (load.Delta.IsWhole)
            _cache.Affected.UnionWith(_sessions.Keys);
        PublishToAffected(sender: null);
        return true;
    }

    /// <summary>After a restore nothing in memory can be trusted, and every subscriber has to start again.</summary>
    private void StartAfresh()
    {
        foreach (var session in _sessions.Values)
            session.Publish(session.Current.Abandoned(), sender: null);
        _sessions.Clear();
        (_cache, _committing) = (new(), null);
    }

    private void PublishOwnCommit()
    {
        if (_committing is not { } own)
            return;
        _committing = null;
        _cache.TakeIn(own.Decision, own.Stamp);
        PublishToAffected(own.Sender);
    }

    private void PublishToAffected(Subscription? sender)
    {
        foreach (var user in _cache.Affected)
        {
            if (_sessions.TryGetValue(user, out var session) && !TryPublish(session, sender) && session.Subscribers > 0)
                _ = Load(session);
        }

        _cache.Affected.Clear();
    }

    private bool TryPublish(UserSession session, Subscription? sender)
    {
        var workspace = _cache.WorkspaceOf(session.User, session.Current);
        session.IsBehind = workspace is null;
        if (workspace is not null)
            session.Publish(workspace, sender);
        return workspace is not null;
    }

    private sealed record OwnCommit(Decision Decision, Stamp Stamp, Subscription? Sender);
}
