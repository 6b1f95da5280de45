namespace Todo.Tests.Web.Api;

public sealed class DueTests(SharedServer server) : IClassFixture<SharedServer>
{
    private readonly HttpClient _client = server.App.Client;

    [Theory]
    [InlineData("2031-03-09", null, "2031-03-09", null)]
    [InlineData("2031-03-09", "Europe/Oslo", "2031-03-09", null)]
    [InlineData("2031-03-09T09:00:00-04:00", null, "2031-03-09T09:00:00-04:00", "Etc/GMT+4")]
    [InlineData("2031-03-09T09:00:00+14:00", null, "2031-03-09T09:00:00+14:00", "Etc/GMT-14")]
    [InlineData("2031-03-09T09:00:00+05:30", null, "2031-03-09T09:00:00+05:30", "Asia/Kolkata")]
    [InlineData("2031-01-09T09:00:00-03:30", null, "2031-01-09T09:00:00-03:30", "America/St_Johns")]
    [InlineData("2031-03-09T09:00:00.123Z", null, "2031-03-09T09:00:00+00:00", "UTC")]
    [InlineData("2031-03-09T13:00:00Z", "America/New_York", "2031-03-09T09:00:00-04:00", "America/New_York")]
    [InlineData("2031-03-09T09:00", "America/New_York", "2031-03-09T09:00:00-04:00", "America/New_York")]
    [InlineData("2031-11-02T01:30:00-05:00", "America/New_York", "2031-11-02T01:30:00-05:00", "America/New_York")]
    public async Task A_due_keeps_its_instant_and_without_a_zone_its_offset(
        string due, string? timeZone, string stored, string? storedZone)
    {
        var todo = await _client.AddAsync(new { title = "Call", due, timeZone });

        Assert.Equal((stored, storedZone), (todo.Text("due"), todo.Text("timeZone")));
    }

    [Fact]
    public async Task A_new_time_stays_in_the_todos_zone_where_its_offset_fits()
    {
        var todo = await _client.AddAsync(
            new { title = "Call", due = "2031-01-09T09:00:00+01:00", timeZone = "Europe/Oslo" });

        var inSummer = await _client.EditAsync(todo, new { due = "2031-07-09T09:00:00+02:00" });
        var elsewhere = await _client.EditAsync(todo, new { due = "2031-07-09T09:00:00+09:00" });

        Assert.Equal(("Europe/Oslo", "Etc/GMT-9"), (inSummer.Text("timeZone"), elsewhere.Text("timeZone")));
    }

    [Fact]
    public async Task A_zone_alone_keeps_the_instants_of_the_due_and_of_the_repeats_start()
    {
        var todo = await _client.AddAsync(new
        {
            title = "Call",
            due = "2031-01-09T09:00:00Z",
            repeat = "FREQ=DAILY",
            repeatStart = "2031-01-02T09:00:00Z",
        });

        var moved = await _client.EditAsync(todo, new { timeZone = "Asia/Tokyo" });

        Assert.Equal(
            ("2031-01-09T18:00:00+09:00", "Asia/Tokyo", "2031-01-02T18:00:00+09:00"),
            (moved.Text("due"), moved.Text("timeZone"), moved.Text("repeatStart")));
    }

    [Fact]
    public async Task A_zone_alone_is_refused_for_a_due_without_a_time()
    {
        var todo = await _client.AddAsync(new { title = "Call", due = "2031-01-09" });

        var edit = _client.CallAsync("PATCH", todo.Text("url")!, new { timeZone = "Asia/Tokyo" });

        Assert.StartsWith("timeZone: ", await edit.ProblemAsync(400));
    }
}
