using Microsoft.EntityFrameworkCore;
using Npgsql;
using Todo.Data.Postgres;
using Todo.Data.Storage;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.Tests.Browser;
using Todo.Tests.Data.Storage;
using Todo.Tests.State.Hub;

namespace Todo.Tests.Data.Postgres;

[Collection(nameof(PostgresCluster))]
public sealed class PostgresTests(PostgresCluster cluster)
{
    [PostgresFact]
    public async Task Many_that_start_on_a_new_database_at_once_all_succeed()
    {
        var connectionString = await cluster.NewDatabaseAsync();

        await Task.WhenAll(Enumerable.Range(0, 6).Select(i => Task.Run(async () =>
        {
            await using var own = await PostgresDatabase.OpenAsync(connectionString);
            await using var app = await TestStore.StartAsync(own, TimeProvider.System, $"Todo {i}");
        })));

        await using var database = await PostgresDatabase.OpenAsync(connectionString);
        Assert.Equal((6, 1), ((await database.TodosAsync()).Count, (await database.ListsAsync()).Count));
    }

    [PostgresFact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        var connectionString = await cluster.NewDatabaseAsync();
        await using var database = await PostgresDatabase.OpenAsync(connectionString);
        await database.ExecuteAsync(
            """INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99.0.0')""");

        var error = await Assert.ThrowsAsync<StorageException>(() => PostgresDatabase.OpenAsync(connectionString));

        Assert.Contains("from a newer version", error.Message);
    }

    [PostgresFact]
    public async Task The_move_from_SQLite_carries_the_receipts()
    {
        await using var old = await TestStore.StartAsync("Buy milk");
        var tick = new SetCompleted(old.IdOf("Buy milk"), true) { Origin = new(Guid.NewGuid(), Guid.NewGuid(), 2) };
        await old.Hub.SendAsync(Access.FirstUser, tick);
        await using var database = await PostgresDatabase.OpenAsync(await cluster.NewDatabaseAsync());

        await PostgresMove.RunAsync(old.Database, database);

        await using var moved = await TestStore.StartAsync(database, TimeProvider.System);
        Assert.True((await moved.Hub.SendAsync(Access.FirstUser, new Revert(tick.Origin.Id))).HadEffect);
        Assert.True((await moved.Hub.SendAsync(Access.FirstUser, tick)).HadEffect);
        Assert.False(Assert.Single(await database.TodosAsync()).Completed);
    }

    [PostgresTheory]
    [InlineData("{0};Password=Sesame-wrong", "refused the user name or the password")]
    [InlineData("{0};Password=a;Sesame=b", "must have the form")]
    [InlineData("{0};Password='Sesame", "must have the form")]
    [InlineData("{0};Port=Sesame", "must have the form")]
    [InlineData("{0};Database=", "must have the form")]
    [InlineData("postgres://todo:Sesame@127.0.0.1/todo?sslmode=disable", "must have the form")]
    public async Task A_wrong_connection_string_is_explained_without_its_password(string form, string cause)
    {
        var connectionString = form.Replace("{0}", await cluster.NewDatabaseAsync());

        var error = await Assert.ThrowsAsync<StorageException>(() => PostgresDatabase.OpenAsync(connectionString));

        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("sesame", error.ToString(), StringComparison.OrdinalIgnoreCase);
    }

    [PostgresFact]
    public async Task A_commit_signals_the_other_servers_also_after_a_restart()
    {
        var connectionString = await cluster.NewDatabaseAsync();
        await using var here = await PostgresDatabase.OpenAsync(connectionString);
        await using var there = await PostgresDatabase.OpenAsync(connectionString);
        await using var app = await TestStore.StartAsync(there, TimeProvider.System);
        using var stop = new CancellationTokenSource();
        var signals = 0;
        var listening = here.ListenAsync(() => Interlocked.Increment(ref signals), stop.Token);

        // Each connection counts as a signal too, for those that were missed.
        await Eventually.TrueAsync(() => signals == 1);
        await app.Store.AddAsync("Buy milk");
        await Eventually.TrueAsync(() => signals == 2);
        await cluster.RestartAsync("fast");
        await Eventually.TrueAsync(() => signals == 3);
        await app.Store.AddAsync("Walk the dog");
        await Eventually.TrueAsync(() => signals == 4);

        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
    }

    [PostgresTheory, InlineData("fast"), InlineData("immediate")]
    public async Task The_first_write_and_the_first_read_after_a_restart_succeed(string mode)
    {
        await using var database = await Engine.Postgres.OpenAsync(cluster);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");

        await cluster.RestartAsync(mode);
        Assert.Null((await app.Store.AddAsync("Walk the dog")).Refusal);
        Assert.Equal(2, (await database.TodosAsync()).Count);

        await cluster.RestartAsync(mode);
        Assert.Equal(2, (await app.Hub.ReadAsync(Access.FirstUser)).DefaultList.Progress.Total);
    }

    [PostgresFact]
    public async Task A_database_that_is_down_refuses_writes_and_then_resumes()
    {
        var connectionString = await cluster.NewDatabaseAsync();
        await using var database = await PostgresDatabase.OpenAsync(connectionString);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");

        await cluster.StopAsync("fast");
        var outcome = await app.Store.AddAsync("Walk the dog");
        var start = await Record.ExceptionAsync(() => PostgresDatabase.OpenAsync(connectionString));
        await cluster.StartAsync();

        Assert.Equal(new(RefusalKind.Unavailable, "The database is out of reach."), outcome.Refusal);
        Assert.EndsWith("on 127.0.0.1. The database is out of reach.", Assert.IsType<StorageException>(start).Message);
        Assert.Null((await app.Store.AddAsync("Call the vet")).Refusal);
        Assert.Equal(["Buy milk", "Call the vet"], app.Store.State.Todos.Select(todo => todo.Title));
    }

    [PostgresFact]
    public async Task A_locked_database_refuses_writes_serves_reads_and_then_resumes()
    {
        var connectionString = await cluster.NewDatabaseAsync();
        await using var database = await PostgresDatabase.OpenAsync(connectionString, lockWaitSeconds: 1);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        await using var other = new TodoRepository(database);

        await using (await other.BeginAsync())
        {
            var outcome = await app.Store.AddAsync("Walk the dog");
            Assert.Equal(new(RefusalKind.Unavailable, "The database is locked by another program."), outcome.Refusal);
            Assert.Equal(1, (await app.Hub.ReadAsync(Access.FirstUser)).DefaultList.Progress.Total);
        }

        Assert.Null((await app.Store.AddAsync("Walk the dog")).Refusal);
    }

    [PostgresFact]
    public async Task A_link_that_dies_silently_is_found_and_replaced_before_a_write_needs_it()
    {
        // Without the keepalive, the calls below would wait for ever.
        var settings = new NpgsqlConnectionStringBuilder(await cluster.NewDatabaseAsync()) { CommandTimeout = 0 };
        using var link = new SlowLink(new($"tcp://127.0.0.1:{settings.Port}"));
        settings.Port = link.Url.Port;
        await using var database = await PostgresDatabase.OpenAsync(settings.ConnectionString);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        using var stop = new CancellationTokenSource();
        var connections = 0;
        _ = database.ListenAsync(() => Interlocked.Increment(ref connections), stop.Token);
        await Eventually.TrueAsync(() => connections == 1);

        link.Stall();
        await Eventually.TrueAsync(() => connections == 2);

        Assert.Null((await app.Store.AddAsync("Walk the dog").WaitAsync(TimeSpan.FromMinutes(1))).Refusal);
        Assert.Equal(2, (await database.TodosAsync().WaitAsync(TimeSpan.FromMinutes(1))).Count);
        await stop.CancelAsync();
    }

    [PostgresFact]
    public async Task A_query_that_gets_no_answer_ends_at_the_command_timeout()
    {
        var connectionString = await cluster.NewDatabaseAsync() + ";Command Timeout=2";
        await using var database = await PostgresDatabase.OpenAsync(connectionString);
        await using var repository = new TodoRepository(database);
        await using var other = database.CreateDbContext();
        await other.Database.BeginTransactionAsync();
        await other.Database.ExecuteSqlRawAsync("""LOCK TABLE "Head" """);

        var error = await Assert.ThrowsAsync<StorageException>(repository.HeadAsync);

        Assert.Equal("The database did not answer in time.", error.Message);
    }
}
