using System.Diagnostics;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Browser;

/// <summary>
/// Runs <c>samples/Tutorial</c> as its readers do. <c>.ci/check-packages</c> sets <c>TODO_TEST_SAMPLE</c>, to run the
/// same steps on projects outside the repository.
/// </summary>
public sealed class SampleTests(Chromium chromium) : BrowserTest(chromium)
{
    [FactNeeding("chromium")]
    public async Task The_sample_has_the_counts_that_the_tutorial_gives_and_its_console_brings_its_style_and_script()
    {
        using var sample = StartSample();
        try
        {
            var page = await NewPageAsync();
            await page.GotoAsync(await AddressAsync(sample));
            await DriveAsync(page);
        }
        finally
        {
            sample.Kill(entireProcessTree: true);
        }
    }

    private static async Task DriveAsync(IPage page)
    {
        // Blazor marks an element with its handlers once the prerendered page is live.
        await page.WaitForFunctionAsync(
            "Object.keys(document.querySelector('section button') ?? {}).some(key => key.startsWith('_blazorEvents'))");
        var tutorial = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "tutorial.md"));

        await page.GetByLabel("Tick a todo").ClickAsync();
        await CostsAsync("Tick a todo", renders: 2, wasted: 0);
        await Expect(page.Locator(".timeline li").First)
            .ToContainTextAsync("TodoLine read todos[1]: done false → true");
        await Expect(page.Locator(".timeline .change")).ToHaveTextAsync("todos[1]: done false → true");

        await page.Button("Add a todo").ClickAsync();
        await CostsAsync("Add a todo", renders: 3, wasted: 0);

        await page.GetByLabel("Fine-grained rendering").UncheckAsync();
        await page.GetByLabel("Todo 4").ClickAsync();
        await CostsAsync("Switch fine-grained rendering off, and tick a todo", renders: 6, wasted: 4);

        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("2 of 4 done");
        await Expect(page.Locator(".side-by-side")).ToHaveCSSAsync("display", "grid");
        var saved = await page.RunAndWaitForDownloadAsync(() => page.Button("Save as JSON").ClickAsync());
        Assert.Contains("\"TodoProgress\"", await File.ReadAllTextAsync(await saved.PathAsync()));

        async Task CostsAsync(string step, int renders, int wasted)
        {
            await Expect(page.Locator("[data-last-renders]"))
                .ToHaveTextAsync($"{renders} renders for the last change, {wasted} wasted");
            Assert.Contains($"| {step} | {renders} | {wasted} |", tutorial);
        }
    }

    private static Process StartSample()
    {
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] run = ["run", "--disable-build-servers", "--", "--urls", "http://127.0.0.1:0"];
        return Process.Start(new ProcessStartInfo(dotnet, run)
        {
            WorkingDirectory = Environment.GetEnvironmentVariable("TODO_TEST_SAMPLE")
                ?? Path.Combine(Repository.Root, "samples", "Tutorial"),
            RedirectStandardOutput = true,
        })!;
    }

    private static async Task<string> AddressAsync(Process sample)
    {
        List<string> output = [];
        while (await sample.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(5)) is { } line)
        {
            output.Add(line);
            if (line.Split("Now listening on: ") is not [_, var address])
                continue;

            // A pipe that nobody reads fills up, and would stall the sample's log.
            _ = sample.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            return address;
        }

        throw new InvalidOperationException($"The sample did not start:\n{string.Join('\n', output)}");
    }
}
