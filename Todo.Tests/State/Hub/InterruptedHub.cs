using Microsoft.Extensions.Logging.Abstractions;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.Tests.State.Hub;

/// <summary>A hub on the real repository, which lets other things happen whenever it reads todos.</summary>
internal sealed class InterruptedHub : ITodoRepository, IAsyncDisposable
{
    private readonly TodoRepository _inner;

    public InterruptedHub(TodoDatabase database)
    {
        _inner = new(database);
        Hub = new(this, TimeProvider.System, NullLogger<TodoHub>.Instance);
    }

    public TodoHub Hub { get; }

    /// <summary>Runs once the todos of some lists have been read, and before the hub gets them.</summary>
    public Func<IReadOnlyList<Guid>, Task> AfterReading { get; set; } = _ => Task.CompletedTask;

    public async Task<Delta> ChangesSinceAsync(Stamp? known, WantedTodos wanted)
    {
        var delta = await _inner.ChangesSinceAsync(known, wanted);
        if (wanted.Missing.Count + wanted.Outdated.Count > 0)
            await AfterReading([.. wanted.Missing, .. wanted.Outdated]);
        return delta;
    }

    public Task<Stamp> HeadAsync() => _inner.HeadAsync();

    public Task<IReadOnlyDictionary<Guid, IdUse>> FindIdsAsync(IReadOnlyList<Guid> ids) => _inner.FindIdsAsync(ids);

    public Task<IReadOnlyList<Guid>> OwnersOfTrashAsync(DateTimeOffset deletedBy) =>
        _inner.OwnersOfTrashAsync(deletedBy);

    public Task DropKeptChangesAsync(DateTimeOffset createdBy) => _inner.DropKeptChangesAsync(createdBy);

    public Task<ITodoTransaction> BeginAsync() => _inner.BeginAsync();

    public async ValueTask DisposeAsync()
    {
        await Hub.DisposeAsync();
        await _inner.DisposeAsync();
    }
}
