using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Todo.Tests.Browser;
using Todo.Tests.Web.Accounts;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Web.Hosting;

public sealed class HostingBrowserTests(Chromium chromium) : BrowserTest(chromium)
{
    [FactNeeding("chromium", "nginx")]
    public async Task Behind_nginx_and_under_a_path_base_the_page_is_live_over_a_WebSocket()
    {
        await UseAppAsync(null, "Todo:PathBase=/todo");
        using var ada = await App.AddCallerAsync("ada");
        await using var nginx = await Nginx.StartAsync(App);
        var page = await NewPageAsync();
        ConcurrentQueue<string> frames = [], faults = [];
        page.WebSocket += (_, socket) => socket.FrameReceived += (_, _) => frames.Enqueue(socket.Url);
        page.Console += (_, message) => faults.Enqueue(message.Type == "error" ? message.Text : "");

        await (await page.VisitAsync(nginx.Url, "/todo")).SignInAsync("ada");
        await page.AddAsync("Typed");
        await page.ShowsAsync("Typed");
        await ada.AddAsync(new { title = "Sent" });

        await page.ShowsAsync("Typed", "Sent");
        Assert.StartsWith($"ws://{nginx.Url.Authority}/todo/_blazor", frames.First());
        Assert.Equal("", string.Concat(faults));
    }

    [FactNeeding("chromium")]
    public async Task The_page_that_tries_the_API_adds_a_todo_under_the_content_security_policy()
    {
        await UseAppAsync(null, "Todo:PathBase=/todo");
        var page = await NewPageAsync();
        ConcurrentQueue<string> faults = [];
        page.Console += (_, message) => faults.Enqueue(message.Type == "error" ? message.Text : "");

        await page.VisitAsync(App.Url, "api/docs");
        await page.GetByText("Add a todo, or an array").ClickAsync();
        await Expect(page.Locator("textarea")).ToHaveValueAsync(new Regex("Call the vet"));
        await page.Button("Execute").ClickAsync();

        await Expect(page.Locator(".live-responses-table")).ToContainTextAsync("201");
        Assert.Equal(["Call the vet"], await StoredTitlesAsync());
        Assert.Equal("", string.Concat(faults));
    }

    [FactNeeding("chromium")]
    public async Task A_page_on_another_origin_reaches_the_API_only_when_it_is_allowed_and_never_the_live_connection()
    {
        const string Attempts = """
            async root => {
              await fetch(root + 'api/todos', { method: 'DELETE' }).catch(() => {});
              const read = await fetch(root + 'api/lists').then(answer => answer.ok, () => false);
              const live = await new Promise(done => Object.assign(
                new WebSocket(root + '_blazor'), { onopen: () => done(true), onerror: () => done(false) }));
              return `read: ${read}, live: ${live}`;
            }
            """;

        // A second server stands in for another site. Its content security policy would stop the attempts before
        // they left the browser, so the browser ignores that policy.
        await using var other = await TodoApplication.StartAsync();
        var page = await (await NewPageAsync(new(Desktop) { BypassCSP = true })).VisitAsync(other.Url, "account/login");
        await SeedAsync("Mine");
        Assert.Equal("read: false, live: false", await page.EvaluateAsync<string>(Attempts, App.Url.ToString()));
        Assert.Equal(["Mine"], await StoredTitlesAsync());

        await UseAppAsync(null, $"Todo:Api:AllowedOrigins:0={other.Url}");
        await SeedAsync("Mine");
        Assert.Equal("read: true, live: false", await page.EvaluateAsync<string>(Attempts, App.Url.ToString()));
        Assert.Empty(await StoredTitlesAsync());
    }
}
