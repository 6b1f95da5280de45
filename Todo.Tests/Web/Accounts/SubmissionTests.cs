using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Web.Api;
using Todo.Web.Accounts;
using Todo.Web.Accounts.Pages;

namespace Todo.Tests.Web.Accounts;

/// <summary>Forms that arrive twice, as after a double click or a reload.</summary>
[Collection(nameof(PostgresCluster))]
public sealed class SubmissionTests(PostgresCluster cluster) : ApiTest
{
    private const string NewPassword = "quite another one";

    private static readonly (string, string) Once = (Submission.IdField, "one filling-in");

    [Fact]
    public Task A_token_is_made_once_and_a_revoked_one_never_comes_back() => AssertOneTokenAsync();

    [PostgresFact]
    public async Task A_token_is_made_once_on_Postgres_too() =>
        await AssertOneTokenAsync($"ConnectionStrings:Postgres={await cluster.NewDatabaseAsync()}");

    [Fact]
    public async Task A_form_that_is_changed_and_sent_again_acts_again()
    {
        await App.AddUserAsync("ada");
        using var ada = await App.SignInAsync("ada");

        await ada.SubmitAsync("account/tokens", Once, ("name", "First")).PageAsync();
        await ada.SubmitAsync("account/tokens", Once, ("name", "Second")).PageAsync();

        Assert.Equal(["First", "Second"], (await ada.GetAsync("api/tokens").JsonAsync()).Each("name"));
    }

    [Fact]
    public async Task A_reset_that_is_reloaded_after_a_restart_leaves_the_new_password_alone()
    {
        await App.AddUserAsync("ada");
        var reset = $"account/people/{await App.AddUserAsync("ben")}/reset";
        using var ada = await App.SignInAsync("ada");
        var link = Users.SecretIn(await ada.SubmitAsync(reset, Once).PageAsync());
        Assert.Equal(link, Users.SecretIn(await ada.SubmitAsync(reset, Once).PageAsync()));
        await Client.SubmitAsync(link, ("password", NewPassword), ("again", NewPassword)).PageAsync(302);
        await App.RestartAsync();

        var page = await ada.SubmitAsync(reset, Once).PageAsync();

        Assert.Contains("sent already", page);
        Assert.Empty(Users.SecretIn(page));
        await Client.AskForTokenAsync("ben", NewPassword).JsonAsync();
    }

    [Fact]
    public async Task A_password_change_that_arrives_three_times_is_a_success_each_time()
    {
        await App.AddUserAsync("ada");
        using var ada = await App.SignInAsync("ada");

        await Task.WhenAll(ChangeAsync(), ChangeAsync());
        await ChangeAsync();

        await Client.AskForTokenAsync("ada", NewPassword).JsonAsync();

        Task ChangeAsync() => ada.SubmitAsync(
            "account/password", Once, ("current", Users.Password), ("password", NewPassword), ("again", NewPassword))
            .PageAsync(302);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Create_account_signs_in_the_second_time_whether_or_not_the_first_answer_arrived(bool arrived)
    {
        await App.AddUserAsync("ada");
        var link = await App.WithAsync((Invitations invitations) => invitations.CreateAsync());
        (string, string)[] form = [("userName", "ben"), ("password", NewPassword), ("again", NewPassword)];
        using HttpClient browser = App.NewClient(), lostAnswer = App.NewClient();
        var token = await browser.AntiforgeryTokenAsync();

        await (arrived ? browser.PostFormAsync(link, token, form) : lostAnswer.SubmitAsync(link, form)).PageAsync(302);
        await browser.PostFormAsync(link, token, form).PageAsync(302);

        Assert.Contains("ben", await browser.GetAsync("account").PageAsync());
        Assert.Contains("out of date", await browser.PostFormAsync("account/logout", token).ProblemAsync(400));
        await Client.SubmitAsync(link, ("userName", "ben"), ("password", "a guess at it")).ProblemAsync(404);
    }

    [Fact]
    public async Task A_refused_form_comes_back_as_it_was_filled_in()
    {
        using var caller = await App.AddCallerAsync("ada");
        await App.AddUserAsync("ben");
        using var ada = await App.SignInAsync("ada");
        var share = $"account/share/{await caller.AddListAsync("House")}";

        var shared = await ada.SubmitAsync(share, ("userName", "bne"), ("role", "viewer")).PageAsync(404);
        var renamed = await ada.SubmitAsync("account/name", ("userName", "BEN")).PageAsync(409);
        var named = await ada.SubmitAsync("account/tokens", ("name", new string('x', 101))).PageAsync(400);

        Assert.Matches("(?s)value=\"bne\".*value=\"viewer\" selected", shared);
        Assert.Contains("value=\"BEN\"", renamed);
        Assert.Contains(new string('x', 101), named);
    }

    [Fact]
    public async Task A_members_button_on_Share_reaches_that_member_after_someone_else_has_taken_the_name()
    {
        await App.AddUserAsync("ada");
        await App.AddUserAsync("ben");
        using HttpClient ada = await App.SignInAsync("ada"), ben = await App.SignInAsync("ben");
        var list = await ada.AddListAsync("House");
        await ada.SubmitAsync($"account/share/{list}", ("userName", "ben"), ("role", "editor")).PageAsync(302);
        var page = await ada.GetStringAsync($"account/share/{list}");
        var row = Regex.Matches(page, "type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]+)\"")[^1].Groups;
        await ben.SubmitAsync("account/name", ("userName", "benny")).PageAsync(302);
        await App.AddUserAsync("ben");

        await ada.SubmitAsync($"account/share/{list}", (row[1].Value, row[2].Value), ("role", "viewer")).PageAsync(302);

        var members = await ada.GetAsync($"api/lists/{list}/members").JsonAsync();
        Assert.Equal(["ada", "benny"], members.Each("userName"));
        Assert.Equal(["owner", "viewer"], members.Each("role"));
    }

    private static async Task AssertOneTokenAsync(params string[] settings)
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var app = await TodoApplication.StartAsync(clock, settings);
        await app.AddUserAsync("ada");
        using var ada = await app.SignInAsync("ada");

        var pages = await Task.WhenAll(CreateAsync(), CreateAsync(), CreateAsync());
        using var caller = app.NewCaller(Assert.Single(pages.Select(Users.SecretIn).Distinct()));
        var id = Assert.Single((await caller.GetAsync("api/tokens").JsonAsync()).Each("id"));
        Assert.Equal(2, pages.Count(page => page.Contains("sent already", StringComparison.Ordinal)));

        clock.Advance(TimeSpan.FromMinutes(2));
        Assert.Empty(Users.SecretIn(await CreateAsync()));

        await ada.SubmitAsync($"account/tokens/{id}/revoke", Once).PageAsync(302);
        await ada.SubmitAsync($"account/tokens/{id}/revoke", Once).PageAsync(302);
        await CreateAsync();
        await caller.GetAsync("api/todos").ProblemAsync(401);

        Task<string> CreateAsync() => ada.SubmitAsync("account/tokens", Once, ("name", "Backup")).PageAsync();
    }
}
