using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Storage;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Rules;
using Todo.Tests.Data.Storage;
using Todo.Tests.State.Hub;
using Todo.Tests.Web;

namespace Todo.Tests.Data.Sqlite;

public sealed class OutageTests : IDisposable
{
    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task A_locked_database_refuses_writes_serves_reads_and_then_resumes()
    {
        await SqliteFiles.CreateAsync(_data.Path, "Buy milk");
        await using var database = await SqliteDatabase.OpenAsync(_data.Path, lockWaitSeconds: 1);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System);

        using (var other = SqliteFiles.Connect(SqliteDatabase.PathIn(_data.Path)))
        {
            other.Run("BEGIN EXCLUSIVE");
            var waiting = Task.WhenAll(Enumerable.Range(0, 100).Select(_ => app.Store.AddAsync("Walk the dog")));
            await using var tab = await app.OpenTabAsync();
            Assert.Equal(1, tab.Store.Progress.Total);

            // The waiting commands share one timeout, rather than taking a second each.
            var outcomes = await waiting.WaitAsync(TimeSpan.FromMinutes(1));
            var locked = new Refusal(RefusalKind.Unavailable, "The database is locked by another program.");
            Assert.All(outcomes, outcome => Assert.Equal(locked, outcome.Refusal));
        }

        Assert.Null((await app.Store.AddAsync("Call the vet")).Refusal);
        Assert.Equal(["Buy milk", "Call the vet"], app.Store.State.Todos.Select(todo => todo.Title));
    }

    [Fact]
    public async Task A_full_database_refuses_writes_serves_reads_and_then_resumes()
    {
        await SqliteFiles.CreateAsync(_data.Path, "Buy milk");
        await using var database = new SizeLimited(await SqliteDatabase.OpenAsync(_data.Path));
        await using var app = await TestStore.StartAsync(database, TimeProvider.System);
        var add = new AddTodos(
            new NewTodo(Guid.NewGuid(), "Short"), new NewTodo(Guid.NewGuid(), "Long") { Notes = new('x', 90_000) });

        var outcome = await app.Store.SendAsync(add);
        Assert.Equal(new(RefusalKind.Unavailable, "The database's disk is full."), outcome.Refusal);
        await using var tab = await app.OpenTabAsync();
        Assert.Equal((1, 1), (tab.Store.Progress.Total, (await database.TodosAsync()).Count));

        Assert.Contains("disk is full", (await Assert.ThrowsAsync<StorageException>(app.Hub.CheckAsync)).Message);

        database.HasRoom = true;
        await Eventually.TrueAsync(async () => await Record.ExceptionAsync(app.Hub.CheckAsync) is null);
        Assert.Null((await app.Store.SendAsync(add)).Refusal);
        Assert.Equal((3, 3), (app.Store.Progress.Total, (await database.TodosAsync()).Count));
    }

    /// <summary>The real database, with SQLite's own limit on its size, which fails as a full disk does.</summary>
    private sealed class SizeLimited(TodoDatabase inner) : TodoDatabase
    {
        public bool HasRoom { get; set; }

        public override async Task<WriteConnection> OpenWriterAsync()
        {
            var writer = await inner.OpenWriterAsync();
            if (!HasRoom)
                ((SqliteConnection)writer.Connection).Run("PRAGMA max_page_count = 1");
            return writer;
        }

        public override TodoDb CreateDbContext() => inner.CreateDbContext();

        public override Task<IDbContextTransaction> BeginReadAsync(TodoDb db) => inner.BeginReadAsync(db);

        public override string? Explain(Exception cause) => inner.Explain(cause);

        public override ValueTask DisposeAsync() => inner.DisposeAsync();
    }
}
