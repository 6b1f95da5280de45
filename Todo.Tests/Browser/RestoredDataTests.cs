using Todo.Data.Backups;
using Todo.Data.Sqlite;
using Todo.Tests.Data.Sqlite;
using Todo.Tests.Web;
using static Microsoft.Playwright.Assertions;
using static Todo.Tests.Browser.Outages;

namespace Todo.Tests.Browser;

/// <summary>What an open page does when the data goes back to a backup.</summary>
public sealed class RestoredDataTests(Chromium chromium) : BrowserTest(chromium)
{
    [FactNeeding("chromium")]
    public async Task A_clear_that_waited_through_a_restore_clears_nothing_and_says_why()
    {
        using var folder = new TempFolder();
        var backup = Path.Combine(folder.Path, "copy.db");
        await SeedAsync("Mine", "Theirs");
        Backup.Write(App.DataDirectory, backup);
        await PatchAsync("Mine", new { completed = true });
        using var link = new SlowLink(App.Url);
        var page = await OpenAsync(through: link.Url);
        await CutAsync(page, link);
        await page.Locator(".clear-completed").ClickAsync();

        await App.StopAsync();
        await Restore.RunAsync(App.DataDirectory, backup, DateTimeOffset.UnixEpoch);
        await App.ResumeAsync();
        await PatchAsync("Theirs", new { completed = true });
        await MendAsync(page, link);

        await Expect(page.GetByText("restored from a backup")).ToBeVisibleAsync();
        await page.ShowsAsync("Mine", "Theirs");
    }

    [FactNeeding("chromium")]
    public async Task A_page_that_is_open_during_a_restore_shows_the_restored_todos_and_goes_on()
    {
        await SeedAsync("Kept");
        using var backup = SqliteFiles.Connect(":memory:");
        using var live = SqliteFiles.Connect(SqliteDatabase.PathIn(App.DataDirectory));
        live.BackupDatabase(backup);
        await SeedAsync("Lost");
        var page = await OpenAsync();
        await page.ShowsAsync("Kept", "Lost");

        backup.BackupDatabase(live);

        await page.ShowsAsync("Kept");
        await page.TickAsync("Kept");
        await Expect(page.Locator(".todo-count")).ToHaveTextAsync("0 items left");
    }
}
