using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.Tests.Web.Api;

namespace Todo.Tests.Web.Hosting;

public sealed class DurabilityTests : ApiTest
{
    [Fact]
    public async Task A_kill_amid_concurrent_writes_loses_no_acknowledged_change_and_doubles_none()
    {
        using var data = new TempFolder();
        ConcurrentBag<Guid> acknowledged = [], unanswered = [];
        await using (var server = await TodoProcess.ServeAsync(data.Path))
        {
            var enough = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var writers = Task.WhenAll(Enumerable.Range(0, 8).Select(async _ =>
            {
                while (await TryAddAsync(server.Client, Guid.NewGuid()))
                {
                    if (acknowledged.Count >= 200)
                        enough.TrySetResult();
                }
            }));
            await Task.WhenAny(enough.Task, writers);
            await server.KillAsync();
            await writers;
        }

        await using var restarted = await TodoApplication.StartAsync($"Todo:DataDirectory={data.Path}");
        Assert.True(acknowledged.Count >= 200);
        Assert.Empty(acknowledged.Select(id => $"{id}").Except(await restarted.Client.TitlesAsync()));
        foreach (var id in unanswered)
            await restarted.Client.AddAsync(new { id, title = $"{id}" });
        Assert.Equal(
            acknowledged.Concat(unanswered).Select(id => $"{id}").Order(),
            (await restarted.Client.TitlesAsync()).Order());

        async Task<bool> TryAddAsync(HttpClient client, Guid id)
        {
            try
            {
                await client.AddAsync(new { id, title = $"{id}" });
                acknowledged.Add(id);
                return true;
            }
            catch (Exception error) when (error is HttpRequestException or System.Net.Sockets.SocketException)
            {
                unanswered.Add(id);
                return false;
            }
        }
    }

    [Fact]
    public async Task Sixteen_steady_writers_get_no_error()
    {
        await Task.WhenAll(Enumerable.Range(0, 16).Select(async writer =>
        {
            for (var i = 0; i < 20; i++)
            {
                await Client.EditAsync(
                    await Client.AddAsync(new { title = $"{writer}.{i}" }), new { completed = true });
            }
        }));

        var todos = await Client.GetAsync("api/todos").JsonAsync();
        Assert.Equal(Enumerable.Repeat("true", 320), todos.Each("completed"));
    }

    [Fact]
    public async Task A_flood_gets_429_once_the_queue_is_full_and_only_what_was_acknowledged_is_kept()
    {
        await Client.TitlesAsync();
        List<Task<HttpResponseMessage>> flood;
        await using (await LockAsync())
        {
            // Most of the queue is filled directly: on a busy machine, sending so many requests could take longer
            // than the writer waits for the lock.
            for (var i = 0; i < CommandQueue.Capacity - 10; i++)
                _ = App.Hub.SendAsync(Access.FirstUser, new AddTodos());
            flood = [.. Enumerable.Range(0, 40).Select(n =>
                Client.CallAsync("POST", "api/todos", new { title = $"{n}" }))];
            await Task.WhenAny(flood);
        }

        var answers = await Task.WhenAll(flood);
        var refused = answers.First(answer => (int)answer.StatusCode == 429);
        Assert.Equal("1", refused.Header("Retry-After"));
        Assert.Contains("waiting to be saved", await Task.FromResult(refused).ProblemAsync(429));
        var accepted = answers.Index().Where(answer => answer.Item.IsSuccessStatusCode);
        Assert.Equal(accepted.Select(answer => $"{answer.Index}").Order(), (await Client.TitlesAsync()).Order());
    }

    [Fact]
    public async Task A_locked_database_gives_a_clear_503_and_service_resumes_by_itself()
    {
        await Client.AddAsync(new { title = "Before" });
        await using (await LockAsync())
        {
            var problem = await Client.CallAsync("POST", "api/todos", new { title = "During" }).ProblemAsync(503);
            Assert.Contains("locked", problem);
            Assert.Equal(["Before"], await Client.TitlesAsync());
        }

        await Client.AddAsync(new { title = "After" });
        Assert.Equal(["Before", "After"], await Client.TitlesAsync());
    }

    [Fact]
    public async Task Health_fails_while_the_database_cannot_be_read()
    {
        Assert.Equal("Healthy", (await Client.GetAsync("health").JsonAsync()).Text("status"));

        await using var other = await RunAsync("ALTER TABLE Head RENAME TO Away");

        Assert.Contains("database", await Client.GetAsync("health").ProblemAsync(503));
    }

    /// <summary>Takes the write lock as another program would, until the result is disposed.</summary>
    private Task<SqliteConnection> LockAsync() => RunAsync("BEGIN IMMEDIATE");

    private async Task<SqliteConnection> RunAsync(string sql)
    {
        var path = Path.Combine(App.DataDirectory, "todo.db");
        var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }
}
