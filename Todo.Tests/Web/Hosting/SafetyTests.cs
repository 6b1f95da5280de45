using System.Net.WebSockets;
using Todo.Tests.Web.Accounts;
using Todo.Tests.Web.Api;
using Todo.Web.Settings;

namespace Todo.Tests.Web.Hosting;

public sealed class SafetyTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const string Setting = "Todo:AllowNetworkWithoutAccounts";

    private readonly HttpClient _client = server.App.Client;

    [Theory]
    [InlineData("Host: todo.example")]
    [InlineData("Host: localhost.todo.example")]
    [InlineData("Host: 127.0.0.1.todo.example:5080")]
    [InlineData("Host: notlocalhost")]
    [InlineData("X-Forwarded-For: 127.0.0.1")]
    [InlineData("x-forwarded-host: localhost")]
    [InlineData("Forwarded: for=192.0.2.1")]
    [InlineData("X-Real-IP: 192.0.2.1")]
    public async Task Without_an_account_a_foreign_host_or_a_forwarded_request_is_refused(string header) =>
        Assert.Contains(Setting, await _client.CallAsync("GET", "api/todos", null, header).ProblemAsync(403));

    [Theory]
    [InlineData("Host: localhost:5080")]
    [InlineData("Host: LOCALHOST")]
    [InlineData("Host: todo.localhost")]
    [InlineData("Host: [::1]:5080")]
    public async Task A_loopback_host_is_served(string header) =>
        Assert.Equal(200, await _client.CallAsync("GET", "api/todos", null, header).StatusAsync());

    [Theory]
    [InlineData("urls=http://0.0.0.0:0")]
    [InlineData("urls=http://*:0")]
    [InlineData("urls=", "http_ports=0")]
    [InlineData("Kestrel:Endpoints:Web:Url=http://[::]:0")]
    public async Task Without_an_account_it_will_not_listen_beyond_loopback(params string[] settings)
    {
        var refused = await Assert.ThrowsAsync<UsageException>(() => TodoApplication.StartAsync(settings));
        Assert.Contains(Setting, refused.Message);
    }

    [Fact]
    public async Task The_setting_or_an_account_lets_forwarded_requests_in()
    {
        string[] forwarded = ["Host: todo.example", "X-Forwarded-For: 192.0.2.1", "X-Forwarded-Proto: https"];
        await using var open = await TodoApplication.StartAsync($"{Setting}=true");
        await using var closed = await TodoApplication.StartAsync();
        using var ada = await closed.AddCallerAsync("ada");

        foreach (var client in new[] { open.Client, ada })
        {
            var todo = await client.CallAsync("POST", "api/todos", new { title = "a" }, forwarded).JsonAsync();
            Assert.StartsWith("https://todo.example/api/todos/", todo.Text("url"));
        }
    }

    [Theory]
    [InlineData("Origin: https://other.example")]
    [InlineData("Origin: http://127.0.0.1:1")]
    [InlineData("Origin: null")]
    [InlineData("Sec-Fetch-Site: cross-site")]
    [InlineData("Sec-Fetch-Site: same-site")]
    public async Task Another_sites_page_can_neither_read_nor_write_nor_connect(string header)
    {
        using var form = new MultipartFormDataContent { { new StringContent("Planted"), "file", "todo.txt" } };
        await _client.CallAsync("POST", "api/import", form, header, "Sec-Fetch-Mode: navigate").ProblemAsync(403);
        await _client.CallAsync("POST", "api/todos", new { title = "Planted" }, header).ProblemAsync(403);
        await _client.CallAsync("POST", "_blazor/negotiate?negotiateVersion=1", null, header).ProblemAsync(403);
        using var read = await _client.CallAsync("GET", "api/todos", null, header);
        Assert.Equal((403, null), ((int)read.StatusCode, read.Header("Access-Control-Allow-Origin")));

        using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
        socket.Options.SetRequestHeader(header.Split(": ")[0], header.Split(": ")[1]);
        await Assert.ThrowsAsync<WebSocketException>(() =>
            socket.ConnectAsync(new($"ws://{server.App.Url.Authority}/_blazor"), default));
        Assert.Equal(403, (int)socket.HttpStatusCode);
        Assert.Empty(await _client.TitlesAsync());
    }

    [Fact]
    public async Task A_link_from_another_site_can_be_followed() =>
        await _client.CallAsync("GET", "account/login", null, "Sec-Fetch-Site: cross-site", "Sec-Fetch-Mode: navigate")
            .PageAsync();

    [Fact]
    public async Task An_allowed_origin_gets_the_API_with_a_token_but_never_the_cookie_or_the_live_connection()
    {
        const string Origin = "Origin: https://client.example";
        await using var app = await TodoApplication.StartAsync(
            "Todo:Api:AllowedOrigins=https://one.example, https://client.example");
        using HttpClient caller = await app.AddCallerAsync("ada"), browser = await app.SignInAsync("ada");

        await caller.CallAsync("GET", "api/todos", null, Origin).JsonAsync();
        await browser.CallAsync("GET", "api/todos", null, Origin).ProblemAsync(401);
        await browser.CallAsync("POST", "_blazor/negotiate", null, Origin).ProblemAsync(403);
        var preflight = app.Client.CallAsync(
            "OPTIONS", "api/todos", null, Origin, "Access-Control-Request-Method: POST");
        Assert.Equal(204, await preflight.StatusAsync());
    }

    [Theory]
    [InlineData("account/login")]
    [InlineData("api/todos?limit=x")]
    [InlineData("Todo.Web.styles.css")]
    public async Task Every_answer_has_a_policy_that_allows_only_our_own_scripts(string path)
    {
        using var response = await _client.GetAsync(path);

        Assert.Contains("script-src 'self';", response.Header("Content-Security-Policy"));
        Assert.Contains("frame-ancestors 'none'", response.Header("Content-Security-Policy"));
        Assert.Equal("nosniff", response.Header("X-Content-Type-Options"));
    }

    [Fact]
    public async Task The_log_has_each_request_but_no_todo_text()
    {
        await using var app = await TodoApplication.StartAsync("Logging:LogLevel:Default=Trace");

        await app.Client.AddAsync(new { title = "zebra", notes = "zebra", tags = new[] { "zebra" } });
        await app.Client.CallAsync("POST", "api/todos", """{ "title": "zebra", "due": "zebra" }""");
        await app.Client.GetAsync("tags/zebra?q=zebra");
        await app.StopAsync();

        Assert.Matches(@"POST /api/todos 201 in \d+ ms", app.Log.ToString());
        Assert.DoesNotContain("zebra", app.Log.ToString());
    }

    [Fact]
    public async Task Under_a_path_base_everything_is_there_and_only_health_is_outside()
    {
        await using var app = await TodoApplication.StartAsync("Todo:PathBase=todo/");

        var todo = await app.Client.AddAsync(new { title = "a" });
        Assert.StartsWith($"http://{app.Url.Authority}/todo/api/todos/", todo.Text("url"));
        var document = await app.Client.GetAsync("openapi/v1.json").JsonAsync();
        Assert.Equal($"http://{app.Url.Authority}/todo", document["servers"].Each("url").Single().TrimEnd('/'));
        Assert.Equal("/todo/", (await app.Client.GetAsync("/")).Header("Location"));
        Assert.Contains("/todo/", await app.Client.GetAsync("/api/todos").ProblemAsync(404));
        await app.Client.GetAsync("/health").JsonAsync();
    }
}
