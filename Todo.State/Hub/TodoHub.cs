using Microsoft.Extensions.Logging;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Hub;

/// <summary>
/// The one way to the todos in a process. A command waits in the <see cref="CommandQueue"/>, the
/// <see cref="CommandWriter"/> commits it, and only then does the <see cref="WorkspacePublisher"/> show the result.
/// </summary>
internal sealed class TodoHub : IAsyncDisposable
{
    private readonly ITodoRepository _repository;
    private readonly TimeProvider _clock;
    private readonly WorkspacePublisher _publisher;
    private readonly CommandWriter _writer;
    private readonly CommandQueue _queue;

    public TodoHub(ITodoRepository repository, TimeProvider clock, ILogger<TodoHub> log)
    {
        (_repository, _clock) = (repository, clock);
        _publisher = new(repository, clock);
        _writer = new(repository, _publisher, clock);
        _queue = new(_writer, log);
    }

    /// <summary>Tests lower the limits, to reach them in a few changes.</summary>
    public ReceiptLimits ReceiptLimits
    {
        get => _writer.ReceiptLimits;
        set => _writer.ReceiptLimits = value;
    }

    /// <summary>Gives the outcome once the change is on disk, or is refused. It does not throw.</summary>
    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender = null) =>
        _queue.SendAsync(user, command, sender);

    /// <summary>A person's workspace, with all that any process has committed so far.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Workspace> ReadAsync(Guid user)
    {
        using var subscription = await SubscribeAsync(user);
        return subscription.Current;
    }

    /// <summary>Follows a person's workspace. Someone who has no default list yet is given one.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<Subscription> SubscribeAsync(Guid user)
    {
        var subscription = await _publisher.SubscribeAsync(user, await _repository.VersionAsync());
        if (subscription.Current.HasDefaultList)
            return subscription;

        var outcome = await SendAsync(user, new EnsureDefaultList(Guid.NewGuid()), subscription);
        if (outcome.Refusal is null)
            return subscription;
        subscription.Dispose();
        throw new StorageException(outcome.Refusal.Message);
    }

    /// <summary>Shows subscribers what other processes have committed. If nothing, it costs one small query.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task RefreshAsync() => await _publisher.RefreshAsync(await _repository.VersionAsync());

    /// <inheritdoc cref="WorkspacePublisher.ReleaseIdleAsync"/>
    public Task ReleaseIdleAsync() => _publisher.ReleaseIdleAsync();

    /// <summary>Removes for good what has waited its time in the trash, and equally old copies in receipts.</summary>
    /// <exception cref="StorageException">The database cannot be used.</exception>
    public async Task PurgeTrashAsync()
    {
        var cutoff = _clock.GetUtcNow().AddDays(-Limits.TrashDays);
        foreach (var owner in await _repository.OwnersOfTrashAsync(cutoff))
            await SendAsync(owner, new EmptyTrash(cutoff));
        await _repository.DropKeptChangesAsync(cutoff);
    }

    public Task<(int Subscriptions, int LoadedLists)> CountAsync() => _publisher.CountAsync();

    /// <summary>Finishes the commands that are waiting.</summary>
    public ValueTask DisposeAsync() => _queue.DisposeAsync();
}
