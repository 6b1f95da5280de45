using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Browser;

public sealed class AccessibilityTests(Chromium chromium) : BrowserTest(chromium)
{
    [TheoryNeeding("chromium")]
    [InlineData("light")]
    [InlineData("dark")]
    [InlineData("phone")]
    public async Task No_view_has_an_axe_finding_or_scrolls_sideways(string layout)
    {
        var device = layout switch { "dark" => Dark, "phone" => Phone, _ => Desktop };
        var page = await OpenAsync(device: new(device) { ReducedMotion = ReducedMotion.Reduce });
        await CheckAsync(page, ".empty-state");

        var (trip, gone) = (Guid.NewGuid(), Guid.NewGuid());
        await SeedAsync(
            new
            {
                id = trip,
                title = "Trip",
                due = "2020-01-01T09:00:00Z",
                repeat = "FREQ=WEEKLY;COUNT=900",
                priority = 2,
                tags = new[] { "home" },
                notes = "See [the map](https://example.com)",
            },
            new { title = "Fly", parentId = trip, completed = true },
            new { title = $"Read https://example.com/{new string('a', 200)}", priority = 1 },
            new { id = gone, title = "Gone" });
        await App.Client.PostAsJsonAsync("api/lists", new { name = "Work" });
        await App.Client.DeleteAsync($"api/todos/{gone}");
        await page.Entry().FillAsync("Call tomorrow #x");
        await CheckAsync(page, ".chip");

        await page.Line("Fly").Locator("label").ClickAsync(new() { Modifiers = [KeyboardModifier.Control] });
        await page.Line("Trip").PressAsync("3");
        await CheckAsync(page, ".selection-bar");
        await page.Line("Trip").PressAsync("?");
        await CheckAsync(page, "dialog.keys");
        await page.KeysAsync("Escape", "Control+k");
        await CheckAsync(page, "dialog.palette");
        await page.KeysAsync("Escape", "/");
        await CheckAsync(page, ".sidebar");

        (string Path, string Shown)[] views =
        [
            ($"?todo={trip}", ".markdown"), ("today", ".section-heading"), ("done", ".week-chart"),
            ("trash", ".trash-line"), ("?console", ".timeline"),
        ];
        foreach (var (path, shown) in views)
        {
            await page.GotoAsync(new Uri(App.Url, path).ToString());
            await CheckAsync(page, shown);
        }
    }

    [FactNeeding("chromium")]
    public async Task The_app_can_be_installed()
    {
        var page = await OpenAsync();
        var manifest = (await (await page.Context.NewCDPSessionAsync(page)).SendAsync("Page.getAppManifest"))!.Value;

        Assert.Empty(manifest.GetProperty("errors").EnumerateArray());
        var data = JsonNode.Parse(manifest.GetProperty("data").GetString()!)!;
        Assert.Equal("standalone", (string?)data["display"]);
        foreach (var icon in data["icons"]!.AsArray())
        {
            using var image = await App.Client.GetAsync((string?)icon!["src"]);
            Assert.Equal((string?)icon["type"], image.Content.Headers.ContentType?.MediaType);
        }
    }

    private static async Task CheckAsync(IPage page, string shown)
    {
        await Expect(page.Locator(shown).First).ToBeVisibleAsync();
        await page.AssertAccessibleAsync();
        Assert.Equal(page.ViewportSize!.Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
