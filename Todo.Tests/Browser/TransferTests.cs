using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Todo.Tests.Data.Formats;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Browser;

public sealed class TransferTests(Chromium chromium) : BrowserTest(chromium)
{
    [FactNeeding("chromium")]
    public async Task A_dropped_file_is_previewed_then_imported_and_is_one_undo()
    {
        var page = await OpenAsync();

        await DropAsync(page, "Title,List,Due\n<b>Pay</b>,,one day\nPack,Trip,\n,Trip,2031-03-09\n");

        await Expect(Dialog(page).Locator(".file-name .chip")).ToHaveTextAsync("CSV");
        await Expect(Dialog(page).Locator(".counts")).ToHaveTextAsync("2 todos in 2 lists · 1 new list");
        await Expect(Dialog(page).Locator("td:first-child")).ToHaveTextAsync(["<b>Pay</b>", "Pack"]);
        await Expect(Dialog(page).Locator(".remarks li")).ToHaveTextAsync(
            ["1 without a title (line 4)", "Line 2: Due “one day” could not be read, and is kept in the notes."]);
        await Expect(page.Button("Import")).ToBeFocusedAsync();
        Assert.Empty(await StoredAsync());

        await page.KeysAsync("Enter");
        await Expect(Dialog(page)).ToBeHiddenAsync();
        await Expect(page.Notice()).ToContainTextAsync("Imported 2 todos");
        await page.ShowsAsync("<b>Pay</b>");

        await page.KeysAsync("Control+z");
        await Expect(page.Link("Trip")).ToHaveCountAsync(0);
        Assert.Empty(await StoredAsync());
    }

    [FactNeeding("chromium")]
    public async Task An_ambiguous_file_asks_each_question_and_is_read_in_the_browsers_zone()
    {
        var page = await OpenAsync(device: new(Desktop) { TimezoneId = "Asia/Tokyo" });

        await ChooseAsync(page, "Job,Due\nPay,03/04/2031 09:00\n");
        await page.Button("Job").ClickAsync();
        await page.Button("Day first: 3 April 2031").ClickAsync();
        await page.Button("Import").ClickAsync();

        await page.ShowsAsync("Pay");
        Assert.Equal("2031-04-03T09:00:00+09:00", (string?)(await StoredAsync("Pay"))["due"]);
    }

    [FactNeeding("chromium")]
    public async Task A_refusal_names_its_cause_and_a_cancelled_or_repeated_import_adds_nothing()
    {
        var page = await OpenAsync();

        await DropAsync(page, "Title,Notes\nPay,\"soon");
        await Expect(Dialog(page).GetByRole(AriaRole.Alert)).ToContainTextAsync("Line 2: The file is cut short");
        await DropAsync(page, "(A) Rest");
        await Expect(page.Button("Import")).ToBeVisibleAsync();
        await page.Button("Cancel").ClickAsync();
        await DropAsync(page, "(A) Pay");
        await Expect(Dialog(page).Locator("td:first-child")).ToHaveTextAsync("Pay");
        await page.Button("Import").ClickAsync();
        await Expect(Dialog(page)).ToBeHiddenAsync();
        await DropAsync(page, "(A) Pay");

        await Expect(Dialog(page).Locator(".remarks li")).ToHaveTextAsync("1 already here");
        await Expect(page.Button("Import")).ToHaveCountAsync(0);
        Assert.Equal(["Pay"], await StoredTitlesAsync());
    }

    [FactNeeding("chromium")]
    public async Task The_preview_tells_where_each_list_goes_takes_a_choice_and_shows_a_guessed_year()
    {
        var page = await OpenAsync();
        await DropAsync(page, "Dust +Home");
        await page.Button("Import").ClickAsync();
        await Expect(Dialog(page)).ToBeHiddenAsync();

        await DropAsync(page, "Title,List,Due\nSweep,Home,20 Dec\nPack,Trip,\n");
        var choice = page.GetByLabel("Where the todos of Home go");

        await Expect(choice.Locator(":checked")).ToHaveTextAsync("Into your existing list");
        await Expect(Dialog(page).Locator(".into")).ToHaveTextAsync("Into a new list");
        await Expect(Dialog(page).Locator("td:last-child").First).ToHaveTextAsync(new Regex(@"20 Dec \d{4}"));
        await Expect(page.GetByLabel("Dates without a year")).ToContainTextAsync("“20 Dec” is read as 20 Dec");
        await page.AssertAccessibleAsync();
        await choice.SelectOptionAsync("new");
        await page.Button("Import").ClickAsync();
        await Expect(page.Link("Home")).ToHaveCountAsync(2);
    }

    [FactNeeding("chromium")]
    public async Task A_double_click_answers_one_question_and_an_answer_can_be_taken_back()
    {
        var page = await OpenAsync();
        await DropAsync(page, "Sweep,Kim\nDust,Ada\n");

        await page.Button("It names the columns").DblClickAsync(new() { Delay = 150 });
        await Expect(Dialog(page).Locator(".choices button")).ToHaveTextAsync(["Sweep", "Kim"]);
        await page.Button("Back").ClickAsync();
        await page.Button("It is a todo").ClickAsync();
        await page.Button("Column 1: Sweep").ClickAsync();
        await page.Button("Import").DblClickAsync(new() { Delay = 150 });

        await page.ShowsAsync("Sweep", "Dust");
    }

    [FactNeeding("chromium")]
    public async Task A_long_import_shows_its_progress()
    {
        var page = await OpenAsync();
        await page.EvaluateAsync("""
            window.seen = new Set();
            const find = selector => document.querySelector(selector);
            const state = () => find('#transfer-activity')?.textContent + find('.transfer progress')?.position;
            new MutationObserver(() => seen.add(state()))
              .observe(document.body, { subtree: true, childList: true, attributes: true });
            """);

        await ChooseAsync(page, string.Concat(Enumerable.Range(0, 20_000).Select(n => $"(A) Todo number {n}\n")));
        await page.Button("Import").ClickAsync();
        await Expect(page.Notice()).ToContainTextAsync("Imported 20,000 todos");

        var seen = await page.EvaluateAsync<string[]>("[...seen]");
        Assert.Contains(seen, state => state.Contains("…0.", StringComparison.Ordinal));
        Assert.Contains("Saving 20,000 todos…-1", seen);
    }

    [FactNeeding("chromium")]
    public async Task The_export_links_download_under_a_path_base()
    {
        await UseAppAsync(null, "Todo:PathBase=/todo");
        await SeedAsync("Pay");
        var page = await OpenAsync();
        await page.Button("Import and export").ClickAsync();

        var download = await page.RunAndWaitForDownloadAsync(
            () => Dialog(page).GetByRole(AriaRole.Link, new() { Name = "Markdown" }).ClickAsync());

        Assert.Equal("todos.md", download.SuggestedFilename);
        Assert.Contains("- [ ] Pay", await File.ReadAllTextAsync(await download.PathAsync()));
    }

    [FactNeeding("chromium")]
    public async Task Each_step_is_accessible_and_fits_in_light_in_dark_and_on_a_phone()
    {
        foreach (var device in new[] { Desktop, Dark, Phone })
        {
            var page = await OpenAsync(device: device);
            await DropAsync(page, Samples.Todoist + "task,,,,,,,,,,,,,,\n");
            await CheckAsync(page, page.Button("Import"));
            await DropAsync(page, "Title,Due\nPay,03/04/2031\n");
            await CheckAsync(page, Dialog(page).Locator(".choices"));
            await DropAsync(page, "%PDF");
            await CheckAsync(page, Dialog(page).Locator(".danger"));
            await page.KeysAsync("Escape");
            await page.Locator(".open-transfer").DispatchEventAsync("click");
            await CheckAsync(page, Dialog(page).Locator(".exports"));
        }

        static async Task CheckAsync(IPage page, ILocator sign)
        {
            await Expect(sign).ToBeVisibleAsync();
            await page.AssertAccessibleAsync();
            Assert.True(await Dialog(page).EvaluateAsync<bool>("dialog => dialog.scrollWidth <= dialog.clientWidth"));
        }
    }

    private static ILocator Dialog(IPage page) => page.Locator("dialog.transfer");

    private static async Task ChooseAsync(IPage page, string text)
    {
        await page.Button("Import and export").ClickAsync();
        var chooser = await page.RunAndWaitForFileChooserAsync(() => page.GetByText("Choose a file").ClickAsync());
        await chooser.SetFilesAsync(
            new FilePayload { Name = "chosen.txt", MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(text) });
    }

    private static async Task DropAsync(IPage page, string text) => await page.Locator("main").EvaluateAsync(
        """
        (main, text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], 'dropped.csv'));
          for (const type of ['dragenter', 'dragover', 'drop'])
            main.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
        }
        """,
        text);
}
