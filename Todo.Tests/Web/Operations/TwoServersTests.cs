using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Todo.Data.Storage;
using Todo.Tests.Data.Postgres;
using Todo.Tests.State.Hub;
using Todo.Tests.Web.Accounts;

namespace Todo.Tests.Web.Operations;

/// <summary>Real servers, which start at the same moment on a new PostgreSQL database.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class TwoServersTests(PostgresCluster cluster) : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _data = new();
    private readonly ConcurrentBag<TodoProcess> _started = [];
    private string _setting = "";

    public async Task InitializeAsync() =>
        _setting = $"--ConnectionStrings:Postgres={await cluster.NewDatabaseAsync()}";

    public async Task DisposeAsync()
    {
        foreach (var server in _started)
            await server.DisposeAsync();
    }

    public void Dispose() => _data.Dispose();

    [PostgresFact]
    public async Task Killing_a_server_and_crashing_the_database_under_load_loses_no_acknowledged_change()
    {
        var servers = await Task.WhenAll(StartAsync(), StartAsync());
        var (acknowledged, refused, stop) = (new ConcurrentBag<string>[] { [], [] }, 0, false);
        var writers = Task.WhenAll(Enumerable.Range(0, 8).Select(writer => Task.Run(() => WriteAsync(writer))));
        try
        {
            await MoreAsync(0);
            await MoreAsync(1);
            await servers[0].KillAsync();
            await MoreAsync(1);
            await cluster.StopAsync("immediate");
            await Eventually.TrueAsync(() => writers.IsCompleted || refused > 0);
            await cluster.StartAsync();
            await MoreAsync(1);
            servers[0] = await StartAsync();
            await MoreAsync(0);
        }
        finally
        {
            stop = true;
            await writers.WaitAsync(TimeSpan.FromMinutes(1));
        }

        foreach (var server in servers)
            Assert.Equal(acknowledged.SelectMany(ids => ids).Order(), (await server.Client.TitlesAsync()).Order());

        Task MoreAsync(int server)
        {
            var enough = acknowledged[server].Count + 30;
            return Eventually.TrueAsync(() => writers.IsCompleted || acknowledged[server].Count > enough);
        }

        // Like a careful client, sends a todo to one server after the other until one acknowledges the todo.
        async Task WriteAsync(int turn)
        {
            while (!stop)
            {
                var id = Guid.NewGuid().ToString();
                while (!await TryAddAsync(servers[++turn % 2].Client, id))
                    await Task.Delay(20);
                acknowledged[turn % 2].Add(id);
            }
        }

        async Task<bool> TryAddAsync(HttpClient client, string id)
        {
            try
            {
                using var answer = await client.CallAsync("POST", "api/todos", new { id, title = id });
                Assert.True(
                    answer.IsSuccessStatusCode || answer.StatusCode == HttpStatusCode.ServiceUnavailable,
                    $"{answer.StatusCode}: {await answer.Content.ReadAsStringAsync()}");
                Interlocked.Add(ref refused, answer.IsSuccessStatusCode ? 0 : 1);
                return answer.IsSuccessStatusCode;
            }
            catch (Exception error) when (error is HttpRequestException or SocketException)
            {
                return false;
            }
        }
    }

    [PostgresFact]
    public async Task A_sign_in_and_a_change_on_one_server_hold_on_the_other()
    {
        var servers = await Task.WhenAll(StartAsync(), StartAsync());
        var added = await TodoProcess.PipeAsync(Users.Password, _data.Path, "user", "add", "ann", _setting);
        Assert.Equal(0, added.ExitCode);
        var (one, two) = (servers[0].Url, servers[1].Url);

        // Cookies are kept by host, whatever the port, so this is a browser behind a load balancer.
        var browser = servers[0].Client;
        Assert.Equal(401, await browser.GetAsync($"{two}api/todos").StatusAsync());
        await browser.SubmitAsync($"{two}account/login", ("userName", "ann"), ("password", Users.Password))
            .PageAsync(302);
        using var events = new StreamReader(await browser.GetStreamAsync($"{one}api/events"));

        var token = (await browser.AskForTokenAsync("ann").JsonAsync()).Text("token");
        servers[1].Client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        await servers[1].Client.AddAsync(new { title = "Buy milk" });

        var patience = TimeSpan.FromMinutes(1);
        while (await events.ReadLineAsync().WaitAsync(patience) is var line && line?.Contains("Buy milk") != true)
            Assert.NotNull(line);
        Assert.Equal(["Buy milk"], (await browser.GetAsync($"{two}api/todos").JsonAsync()).Each("title"));
        Assert.Empty(Directory.GetFileSystemEntries(_data.Path));
    }

    [PostgresFact]
    public async Task Servers_that_start_together_share_one_key_for_their_forms()
    {
        var apps = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => TodoApplication.StartAsync(_setting))));
        await using var db = apps[0].Services.GetRequiredService<TodoDatabase>().CreateDbContext();
        var keys = await db.DataProtectionKeys.CountAsync();
        foreach (var app in apps)
            await app.DisposeAsync();

        Assert.Equal(1, keys);
    }

    private async Task<TodoProcess> StartAsync()
    {
        var server = await TodoProcess.ServeAsync(_data.Path, _setting);
        _started.Add(server);
        return server;
    }
}
