using Microsoft.EntityFrameworkCore.Storage;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Web.Operations;

/// <summary>
/// Opens the database at its first use. Opening creates and migrates the database, which a command such as
/// <c>backup</c> must not do.
/// </summary>
internal sealed class DeferredDatabase(Func<Task<TodoDatabase>> open) : TodoDatabase
{
    // On the thread pool, since the caller blocks and may have a synchronization context.
    private readonly Lazy<TodoDatabase> _open = new(() => Task.Run(open).GetAwaiter().GetResult());

    public override TodoDb CreateDbContext() => _open.Value.CreateDbContext();

    public override Task<WriteConnection> OpenWriterAsync() => _open.Value.OpenWriterAsync();

    public override Task<IDbContextTransaction> BeginReadAsync(TodoDb db) => _open.Value.BeginReadAsync(db);

    public override Task ListenAsync(Action changed, CancellationToken stopping) =>
        _open.Value.ListenAsync(changed, stopping);

    public override bool TryReconnect(StorageException failure) =>
        _open.IsValueCreated && _open.Value.TryReconnect(failure);

    public override void DropIdleConnections() => _open.Value.DropIdleConnections();

    public override string? Explain(Exception cause) => _open.IsValueCreated ? _open.Value.Explain(cause) : null;

    public override ValueTask DisposeAsync() => _open.IsValueCreated ? _open.Value.DisposeAsync() : default;
}
