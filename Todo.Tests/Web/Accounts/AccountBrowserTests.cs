using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using Todo.Tests.Browser;
using Todo.Web.Accounts;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Web.Accounts;

public sealed class AccountBrowserTests(Chromium chromium) : BrowserTest(chromium)
{
    [FactNeeding("chromium")]
    public async Task The_first_account_sends_an_open_tab_to_sign_in_and_then_back_to_its_view()
    {
        await SeedAsync("From before");
        var page = await OpenAsync("active");

        var added = await TodoProcess.PipeAsync(Users.Password, App.DataDirectory, "user", "add", "ada");
        Assert.Equal(0, added.ExitCode);

        await page.SignInAsync("ada");
        await page.ShowsAsync("From before");
        Assert.EndsWith("/active", page.Url);
    }

    [FactNeeding("chromium")]
    public async Task An_expired_session_keeps_the_draft_for_its_user_alone()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await UseAppAsync(clock);
        await App.AddUserAsync("ada");
        await App.AddUserAsync("ben");
        var page = await SignedInAsync("ada");
        await page.Entry().FillAsync("A present for Ben");

        clock.Advance(Credentials.SessionLifetime);

        await page.SignInAsync("ben");
        await Expect(page.Entry()).ToHaveValueAsync("");
        await page.GetByRole(AriaRole.Link, new() { Name = "ben" }).ClickAsync();
        await page.Button("Sign out").ClickAsync();
        await page.SignInAsync("ada");
        await Expect(page.Entry()).ToHaveValueAsync("A present for Ben");
    }

    [FactNeeding("chromium")]
    public async Task An_invited_person_follows_a_shared_list_live_until_they_are_removed_and_then_disabled()
    {
        using var ada = await App.AddCallerAsync("ada");
        var list = await ada.AddListAsync("House");
        var admin = await (await SignedInAsync("ada")).VisitAsync(App.Url, "account/people");
        await admin.Button("Create invitation link").ClickAsync();

        var link = await admin.Locator(".secret").InnerTextAsync();
        var ben = await (await NewPageAsync(Desktop)).VisitAsync(App.Url, link);
        await ben.GetByLabel("User name").FillAsync("ben");
        await ben.GetByLabel("Password").FillAsync(Users.Password);
        await ben.GetByLabel("Type it again").FillAsync(Users.Password);
        await ben.Button("Create account").ClickAsync();
        await ben.ReadyAsync();

        await admin.VisitAsync(App.Url, $"account/share/{list}");
        await admin.GetByLabel("User name").FillAsync("ben");
        await admin.Button("Share").ClickAsync();
        await ben.Link("House").ClickAsync();
        await ada.AddAsync(new { title = "Paint", listId = list });
        await ben.TickAsync("Paint");
        await Expect(ben.Line("Paint")).ToContainClassAsync("completed");

        await Expect(ben.Locator(".view-header")).ToContainTextAsync("Shared by ada");
        await ada.DeleteAsync((await ada.AddAsync(new { title = "Old", listId = list })).Text("url"));
        await ben.Link("Trash").ClickAsync();
        await Expect(ben.Locator(".trash-top")).ToContainTextAsync("Only a list's owner can empty");
        await ben.Link("House").ClickAsync();

        await admin.Button("Make viewer: ben").ClickAsync();
        await Expect(ben.Line("Paint").Locator(".toggle")).ToBeDisabledAsync();
        await ben.OpenDetailsAsync("Paint");
        await Expect(ben.Locator(".details-panel")).ToContainTextAsync("View only");

        await admin.Button("Remove ben").ClickAsync();
        await ben.ShowsAsync();
        await Expect(ben.Link("House")).ToHaveCountAsync(0);

        await admin.VisitAsync(App.Url, "account/people");
        await admin.Button("Disable ben").ClickAsync();
        await Expect(ben.Button("Sign in")).ToBeVisibleAsync();
    }

    [TheoryNeeding("chromium")]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_account_pages_have_no_accessibility_finding_and_fit_a_phone(bool dark)
    {
        using var ada = await App.AddCallerAsync("ada");
        await App.AddUserAsync(new string('w', AccountRules.LongestName));
        var list = await ada.AddListAsync("House");
        var longestName = new string('w', AccountRules.LongestName);
        await ada.CallAsync("PUT", $"api/lists/{list}/members/{longestName}", new { role = "viewer" }).JsonAsync();
        var page = await (await NewPageAsync(dark ? Dark : Phone)).VisitAsync(App.Url);

        await page.GetByLabel("User name").FillAsync("ada");
        await page.GetByLabel("Password").FillAsync("a guess");
        await page.Button("Sign in").ClickAsync();
        await CheckAsync("is wrong");
        await page.SignInAsync("ada");

        await page.VisitAsync(App.Url, "account");
        await page.GetByLabel("Token name").FillAsync("Backup script");
        await page.Button("Create token").ClickAsync();
        await CheckAsync("your new token");
        await page.VisitAsync(App.Url, $"account/share/{list}");
        await CheckAsync("Who has it");
        await page.VisitAsync(App.Url, "account/people");
        await page.Button("Create invitation link").ClickAsync();
        await CheckAsync("Send this link");
        await page.VisitAsync(App.Url, await page.Locator(".secret").InnerTextAsync());
        await CheckAsync("You are invited");
        await page.VisitAsync(App.Url, "account/invitation/spent");
        await CheckAsync("has been used");

        async Task CheckAsync(string text)
        {
            await Expect(page.GetByText(text)).ToBeVisibleAsync();
            await page.WaitForLoadStateAsync();
            await page.AssertAccessibleAsync();
            var width = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
            Assert.Equal(page.ViewportSize!.Width, width);
        }
    }

    private async Task<IPage> SignedInAsync(string name) =>
        await (await (await NewPageAsync()).VisitAsync(App.Url)).SignInAsync(name);
}
