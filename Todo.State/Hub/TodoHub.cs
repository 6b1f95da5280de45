using Microsoft.Extensions.Logging;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>
/// The one way to the todos in a process. A command waits in its sender's <see cref="CommandQueue"/>, the
/// <see cref="CommandWriter"/> commits it, and only then does the <see cref="WorkspacePublisher"/> show the result.
/// </summary>
internal sealed class TodoHub : IAsyncDisposable
{
    private readonly ITodoRepository _repository;
    private readonly TimeProvider _clock;
    private readonly WorkspacePublisher _publisher;
    private readonly WriteTurns _turns;
    private readonly CommandWriter _writer;
    private readonly CommandQueue _queue;

    public TodoHub(ITodoRepository repository, TimeProvider clock, ILogger<TodoHub> log)
    {
        (_repository, _clock) = (repository, clock);
        _publisher = new(repository, clock);
        _turns = new(repository);
        _writer = new(repository, _publisher, _turns, clock);
        _queue = new(_writer, log);
    }

    /// <summary>Tests lower the limits, to reach them in a few changes.</summary>
    public ReceiptLimits ReceiptLimits
    {
        get => _writer.ReceiptLimits;
        set => _writer.ReceiptLimits = value;
    }

    /// <summary>The commits that this process knows of. No workspace that it has given out is newer.</summary>
    public History History => _publisher.History;

    /// <summary>Gives the outcome once the change is on disk, or is refused. It does not throw.</summary>
    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender = null) =>
        _queue.SendAsync(user, command, sender);

    /// <summary>A person's workspace, with all that any process has committed so far.</summary>
    /// <remarks>Someone who has no default list yet is given one.</remarks>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Workspace> ReadAsync(Guid user)
    {
        await _publisher.CatchUpAsync();
        Workspace workspace;
        while (!(workspace = await _publisher.WorkspaceAsync(user)).HasDefaultList)
        {
            if (await SendAsync(user, new EnsureDefaultList(Guid.NewGuid())) is { Refusal: { } refusal })
                throw new StorageException(refusal.Message);
        }

        return workspace;
    }

    /// <summary>Follows a person's workspace, until it is <see cref="Workspace.IsAbandoned"/>.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Subscription> SubscribeAsync(Guid user)
    {
        await ReadAsync(user);
        return await _publisher.SubscribeAsync(user);
    }

    /// <inheritdoc cref="WorkspacePublisher.CatchUpAsync()"/>
    public Task CatchUpAsync() => _publisher.CatchUpAsync();

    /// <inheritdoc cref="WorkspacePublisher.WhenSubscribedAsync"/>
    public Task WhenSubscribedAsync() => _publisher.WhenSubscribedAsync();

    /// <summary>
    /// Starts to show subscribers what other processes have committed. If nothing, it costs one small query. It waits
    /// for nobody's todos to be read, so a failure of that is thrown by the next call.
    /// </summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task RefreshAsync()
    {
        await _publisher.CatchUpAsync();
        await _publisher.RetryFailedLoads();
    }

    /// <summary>Checks that the database can be read, and that changes can be saved.</summary>
    /// <exception cref="StorageException">One of the two cannot be done.</exception>
    public async Task CheckAsync()
    {
        await _repository.HeadAsync();
        await _turns.CheckAsync();
    }

    /// <inheritdoc cref="WorkspacePublisher.ReleaseIdle"/>
    public Task ReleaseIdleAsync() => Task.Run(_publisher.ReleaseIdle);

    /// <summary>Removes for good what has waited its time in the trash, and equally old copies in receipts.</summary>
    /// <exception cref="StorageException">The database cannot be used.</exception>
    public async Task PurgeTrashAsync()
    {
        var cutoff = _clock.GetUtcNow().AddDays(-Limits.TrashDays);
        foreach (var owner in await _repository.OwnersOfTrashAsync(cutoff))
            await SendAsync(owner, new EmptyTrash(cutoff));
        await _repository.DropKeptChangesAsync(cutoff);
    }

    public Task<(int Subscriptions, int LoadedLists)> CountAsync() => Task.FromResult(_publisher.Count());

    /// <summary>Finishes the commands that are waiting.</summary>
    public async ValueTask DisposeAsync()
    {
        await _queue.DisposeAsync();
        await _turns.FinishAsync();
    }
}
