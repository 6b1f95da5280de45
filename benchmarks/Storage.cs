using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;

namespace Todo.Benchmarks;

/// <summary>A hub on a new SQLite file.</summary>
internal sealed class Storage : IAsyncDisposable
{
    private readonly Scratch _folder;
    private readonly SqliteDatabase _database;
    private readonly TodoRepository _repository;

    private Storage(Scratch folder, SqliteDatabase database)
    {
        (_folder, _database, _repository) = (folder, database, new(database));
        Hub = new(_repository, TimeProvider.System, NullLogger<TodoHub>.Instance);
    }

    public TodoHub Hub { get; }

    public static async Task<Storage> OpenAsync()
    {
        var folder = new Scratch();
        var storage = new Storage(folder, await SqliteDatabase.OpenAsync(folder.Path));
        await storage.Hub.ReadAsync(Access.FirstUser);
        return storage;
    }

    public async Task SendAsync(Command command, int changes)
    {
        var outcome = await Hub.SendAsync(Access.FirstUser, command);
        Measure.Require(outcome.Changes.Todos.Count == changes, "the command to change its todos");
    }

    public BulkWrite InsertOfTodo()
    {
        using var db = _database.CreateDbContext();
        return BulkWrite.Insert(db.Todos.EntityType);
    }

    /// <summary>A bare connection with the settings of the app's own writer.</summary>
    public SqliteConnection Connect()
    {
        var connection = new SqliteConnection($"Data Source={SqliteDatabase.PathIn(_folder.Path)};Pooling=False");
        connection.Open();
        using var settings = new SqliteCommand("PRAGMA synchronous = FULL; PRAGMA cache_size = -32000", connection);
        settings.ExecuteNonQuery();
        return connection;
    }

    public async ValueTask DisposeAsync()
    {
        await Hub.DisposeAsync();
        await _repository.DisposeAsync();
        await _database.DisposeAsync();
        _folder.Dispose();
    }
}
