using Microsoft.Extensions.Time.Testing;
using Todo.Tests.Web.Api;
using Todo.Web.Accounts;

namespace Todo.Tests.Web.Accounts;

public sealed class AdministrationTests : ApiTest
{
    [Fact]
    public async Task An_invitation_makes_one_account_and_a_refused_try_does_not_spend_it()
    {
        await App.AddUserAsync("ada");
        using var ada = await App.SignInAsync("ada");
        var link = Users.SecretIn(await ada.SubmitAsync("account/people/invitations").PageAsync());

        Assert.Contains("is taken", await AcceptAsync(link, "ADA").PageAsync(409));
        Assert.Contains("letters, digits", await AcceptAsync(link, "a/b").PageAsync(400));
        var statuses = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(n => AcceptAsync(link, $"Åsa{n}").StatusAsync()));

        Assert.Equal([302, 404, 404, 404], statuses.Order());
        var accounts = await App.WithAsync((People people) => people.AllAsync());
        Assert.Equal([true, false], accounts.Select(account => account.IsAdministrator));
        Assert.DoesNotContain(link[^32..], App.Log.ToString());
    }

    [Fact]
    public async Task An_invitation_expires()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var app = await TodoApplication.StartAsync(clock);
        var link = await app.WithAsync((Invitations invitations) => invitations.CreateAsync());
        await app.Client.GetAsync(link).PageAsync();

        clock.Advance(TimeSpan.FromDays(Invitations.Days));

        Assert.Contains("expired", await app.Client.GetAsync(link).ProblemAsync(404));
    }

    [Fact]
    public async Task A_reset_ends_the_old_password_and_all_that_it_opened_and_its_link_sets_a_new_one()
    {
        await App.AddUserAsync("ada");
        var id = await App.AddUserAsync("ben");
        using var ada = await App.SignInAsync("ada");
        using var ben = App.NewCaller((await Client.AskForTokenAsync("ben").JsonAsync()).Text("token"));

        var earlier = Users.SecretIn(await ada.SubmitAsync($"account/people/{id}/reset").PageAsync());
        var link = Users.SecretIn(await ada.SubmitAsync($"account/people/{id}/reset").PageAsync());

        await ben.GetAsync("api/todos").ProblemAsync(401);
        await Client.AskForTokenAsync("ben").ProblemAsync(401);
        await Client.GetAsync(earlier).ProblemAsync(404);
        await AcceptAsync(link, "ada", "a fresh start").PageAsync(302);
        await Client.AskForTokenAsync("ben", "a fresh start").JsonAsync();
        await Client.AskForTokenAsync("ada", "a fresh start").ProblemAsync(401);
    }

    [Fact]
    public async Task A_disabled_account_is_shut_out_until_it_is_enabled_and_nobody_can_disable_their_own()
    {
        var own = await App.AddUserAsync("ada");
        var id = await App.AddUserAsync("ben");
        using var ada = await App.SignInAsync("ada");
        using var ben = App.NewCaller((await Client.AskForTokenAsync("ben").JsonAsync()).Text("token"));
        await ben.AddAsync(new { title = "Kept" });
        using var events = await EventReader.OpenAsync(ben);

        await ada.SubmitAsync($"account/people/{id}/disable").PageAsync(302);
        await events.AssertEndsAsync();
        await ben.GetAsync("api/todos").ProblemAsync(401);
        await Client.AskForTokenAsync("ben").ProblemAsync(401);

        await ada.SubmitAsync($"account/people/{id}/enable").PageAsync(302);
        Assert.Equal(["Kept"], await ben.TitlesAsync());
        await ada.SubmitAsync($"account/people/{own}/disable").ProblemAsync(400);
    }

    [Fact]
    public async Task The_commands_manage_accounts_under_a_running_server()
    {
        Assert.Contains("at least 8", (await UserAsync("short\n", 1, "add", "ada")).Error);
        using var anonymous = await EventReader.OpenAsync(Client);
        Assert.Contains("administrator", (await UserAsync("blåbær og fløte\r\n", 0, "add", "ada")).Output);
        await anonymous.AssertEndsAsync();
        await Client.AskForTokenAsync("ada", "blåbær og fløte").JsonAsync();

        var invited = await UserAsync("", 0, "invite", "--site", $"{App.Url}");
        await AcceptAsync(invited.Output.Trim(), "ben").PageAsync(302);
        await UserAsync("a fresh start", 0, "reset-password", "ben");
        using var ben = await App.SignInAsync("ben", "a fresh start");
        using var events = await EventReader.OpenAsync(ben);
        await UserAsync("", 0, "disable", "ben");
        await events.AssertEndsAsync();
        var listed = await UserAsync("", 0, "list");
        Assert.Equal("ada\tadministrator\nben\tdisabled\n", listed.Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task Of_first_accounts_made_at_once_just_one_is_the_administrator()
    {
        await Task.WhenAll(Enumerable.Range(0, 4).Select(n => Task.Run(() => App.AddUserAsync($"name{n}"))));

        var accounts = await App.WithAsync((People people) => people.AllAsync());
        Assert.Equal([false, false, false, true], accounts.Select(account => account.IsAdministrator).Order());
    }

    private async Task<TodoProcess.Ended> UserAsync(string input, int exitCode, params string[] args)
    {
        var ended = await TodoProcess.PipeAsync(input, App.DataDirectory, ["user", .. args]);
        Assert.True(ended.ExitCode == exitCode, ended.Error);
        return ended;
    }

    private async Task<HttpResponseMessage> AcceptAsync(string link, string name, string password = Users.Password)
    {
        using var guest = App.NewClient();
        return await guest.SubmitAsync(link, ("userName", name), ("password", password), ("again", password));
    }
}
