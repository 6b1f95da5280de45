using Todo.Tests.Web.Accounts;

namespace Todo.Tests.Web.Api;

public sealed class EventsTests : ApiTest
{
    [Fact]
    public async Task Each_change_is_an_event_with_just_what_changed()
    {
        await Client.AddAsync(new { title = "Untouched" });
        using var events = await EventReader.OpenAsync(Client);

        var todo = await Client.AddAsync(new { title = "Two\nlines" });
        Assert.Equal(
            $$"""{"todos":[{{todo.ToJsonString()}}],"deleted":[]}""",
            (await events.NextAsync()).ToJsonString());

        await Client.DeleteAsync(todo.Text("url"));
        Assert.Equal($$"""{"todos":[],"deleted":["{{todo.Text("id")}}"]}""", (await events.NextAsync()).ToJsonString());

        await Client.AddListAsync("Work");
        Assert.Equal(["Inbox", "Work"], (await events.NextAsync())["lists"].Each("name"));

        await Client.AddAsync(Enumerable.Repeat(new { title = "Bulk" }, 5_000));
        Assert.Equal(5_000, (await events.NextAsync())["todos"]!.AsArray().Count);
    }

    [Fact]
    public async Task A_stream_ends_at_shutdown_and_resumes_after_it_with_what_was_missed()
    {
        var kept = await Client.AddAsync(new { title = "Kept" });
        var gone = await Client.AddAsync(new { title = "Gone" });
        using var before = await EventReader.OpenAsync(Client);
        await App.RestartAsync();
        await before.AssertEndsAsync();
        var missed = await Client.AddAsync(new { title = "Missed" });
        await Client.DeleteAsync(gone.Text("url"));

        using var after = await EventReader.OpenAsync(Client, before.LastId);

        var change = await after.NextAsync();
        Assert.Equal(["Missed"], change["todos"].Each("title"));
        Assert.Equal($"""["{gone.Text("id")}"]""", change["deleted"]!.ToJsonString());
        Assert.Equal($"""["{kept.Text("id")}","{missed.Text("id")}"]""", change["remaining"]!.ToJsonString());
        await after.NextAsync("ready");
    }

    [Fact]
    public async Task A_stream_holds_only_what_its_reader_may_see()
    {
        using HttpClient ada = await App.AddCallerAsync("ada"), ben = await App.AddCallerAsync("ben");
        var list = await ada.AddListAsync("Shared");
        var shared = await ada.AddAsync(new { title = "For both", listId = list });
        using var events = await EventReader.OpenAsync(ben);
        var start = events.LastId;

        var secret = await ada.AddAsync(new { title = "Private" });
        await ada.CallAsync("PUT", $"api/lists/{list}/members/ben", new { role = "viewer" }).JsonAsync();
        Assert.Equal(["For both"], (await events.NextAsync())["todos"].Each("title"));

        using var resumed = await EventReader.OpenAsync(ben, start);
        var caughtUp = await resumed.NextAsync();
        Assert.Equal(["For both"], caughtUp["todos"].Each("title"));
        Assert.DoesNotContain(secret.Text("id")!, caughtUp.ToJsonString());

        await ada.EditAsync(shared, new { title = "Private now", listId = secret.Text("listId") });
        Assert.Equal(
            $$"""{"todos":[],"deleted":["{{shared.Text("id")}}"]}""",
            (await events.NextAsync()).ToJsonString());
    }

    [Fact]
    public async Task A_stream_ends_when_the_first_account_appears_and_when_its_token_is_revoked()
    {
        using var anonymous = await EventReader.OpenAsync(Client);
        using var ada = await App.AddCallerAsync("ada");
        await anonymous.AssertEndsAsync();

        using var events = await EventReader.OpenAsync(ada);
        var tokenId = (await ada.GetAsync("api/tokens").JsonAsync()).Each("id").Single();
        await ada.DeleteAsync($"api/tokens/{tokenId}").JsonAsync();
        await events.AssertEndsAsync();
    }

    [Fact]
    public async Task A_change_by_another_process_shows()
    {
        using var events = await EventReader.OpenAsync(Client);
        await using var other = await TodoProcess.ServeAsync(App.DataDirectory);

        await other.Client.AddAsync(new { title = "From next door" });

        Assert.Equal(["From next door"], (await events.NextAsync())["todos"].Each("title"));
    }
}
