using System.Text;

namespace Todo.Tests.Web.Api;

public sealed class BadInputTests(SharedServer server) : IClassFixture<SharedServer>
{
    private readonly HttpClient _client = server.App.Client;

    [Theory]
    [InlineData("", "empty")]
    [InlineData("""{ "title": "a" """, "not valid JSON")]
    [InlineData("""{ "title": "a" } 1""", "not valid JSON")]
    [InlineData("null", "must be a JSON object")]
    [InlineData("\"title\"", "must be a JSON object")]
    [InlineData("{}", "title: A todo needs a title")]
    [InlineData("""{ "title": " " }""", "title: A title cannot be blank")]
    [InlineData("""{ "title": 7 }""", "title: It must be a string")]
    [InlineData("""{ "title": "\ud800" }""", "title: It must be a string of valid Unicode")]
    [InlineData("""{ "title": "a\u0000" }""", "title: A title cannot hold a null")]
    [InlineData("""{ "title": "a", "id": "7" }""", "id: It must be a GUID")]
    [InlineData("""{ "title": "a", "completed": "yes" }""", "completed: It must be true or false")]
    [InlineData("""{ "title": "a", "order": "1" }""", "order: It must be a number")]
    [InlineData("""{ "title": "a", "order": 1e999 }""", "order: ")]
    [InlineData("""{ "title": "a", "priority": 4 }""", "priority: A priority is 1")]
    [InlineData("""{ "title": "a", "priority": 1.5 }""", "priority: It must be a whole number")]
    [InlineData("""{ "title": "a", "tags": "home" }""", "tags: It must be an array of strings")]
    [InlineData("""{ "title": "a", "tags": [1] }""", "tags[0]: ")]
    [InlineData("""{ "title": "a", "tags": [null] }""", "tags: A tag cannot be null")]
    [InlineData("""{ "title": "a", "due": "03/09/2031" }""", "due: It must be a date such as")]
    [InlineData("""{ "title": "a", "due": "2031-02-30" }""", "due: It must be a date such as")]
    [InlineData("""{ "title": "a", "due": "2031-03-09T09:00:00" }""", "due: A time without an offset")]
    [InlineData("""{ "title": "a", "due": "2031-03-09T09:00:00+05:17" }""", "due: No time zone has that offset")]
    [InlineData(
        """{ "title": "a", "due": "9999-12-31T23:00:00Z", "timeZone": "Asia/Tokyo" }""",
        "due: A due with a time must lie")]
    [InlineData("""{ "title": "a", "timeZone": "Mars/Olympus" }""", "timeZone: It must be an IANA")]
    [InlineData("""{ "title": "a", "repeat": "weekly" }""", "repeat: ")]
    [InlineData("""{ "title": "a", "repeatFrom": "never" }""", "repeatFrom: It must be \"due\" or \"completion\"")]
    [InlineData("""{ "title": "a", "repeatFrom": 1 }""", "repeatFrom: It must be")]
    [InlineData("""[{ "title": "a" }, null]""", "[1]: An item must be a JSON object")]
    [InlineData("""[{ "title": "a" }, 5]""", "[1]: An item must be a JSON object")]
    [InlineData("""[{ "title": "a" }, { "title": "" }]""", "[1].title: ")]
    [InlineData("""[{ "title": "a" }, { "title": "b", "round": true }]""", "[1].round: It must be a whole number")]
    public Task A_wrong_body_is_refused_with_its_cause(string body, string cause) =>
        AssertRefusedAsync(body, 400, cause);

    [Fact]
    public async Task A_body_past_a_limit_is_refused_with_the_limit()
    {
        await AssertRefusedAsync(new { title = new string('x', 2_001) }, 400, "2,000");
        await AssertRefusedAsync(new { title = "a", notes = new string('x', 100_001) }, 400, "100,000");
        await AssertRefusedAsync(Enumerable.Repeat(new { title = "a" }, 10_001), 400, "10,000");
        await AssertRefusedAsync(new string('[', 100_000), 400, "32 levels");
        await AssertRefusedAsync(new string(' ', (50 * 1024 * 1024) + 1), 413, "50 MB");
    }

    [Theory]
    [InlineData("text/plain")]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData(null)]
    public Task A_body_that_is_not_labelled_as_JSON_is_refused(string? type)
    {
        var body = new ByteArrayContent("""{ "title": "a" }"""u8.ToArray());
        body.Headers.ContentType = type is null ? null : new(type);
        return AssertRefusedAsync(body, 415, "application/json");
    }

    [Fact]
    public async Task A_byte_order_mark_is_passed_over()
    {
        var body = new StringContent("\uFEFF{ \"name\": \"Work\" }", Encoding.UTF8, "application/json");
        var list = await _client.CallAsync("POST", "api/lists", body).JsonAsync();

        Assert.Equal("Work", list.Text("name"));
    }

    [Theory]
    [InlineData("""{ "title": null }""", "title: ")]
    [InlineData("""{ "completed": null }""", "completed: ")]
    [InlineData("""{ "id": "3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b" }""", "id: ")]
    [InlineData("""{ "title": "New", "priority": 0 }""", "priority: ")]
    [InlineData("[]", "The body must be a JSON object")]
    public async Task A_wrong_patch_changes_nothing(string body, string cause)
    {
        var todo = await _client.AddAsync(new { title = "Old", listId = await _client.AddListAsync("Patched") });

        Assert.StartsWith(cause, await _client.CallAsync("PATCH", todo.Text("url")!, body).ProblemAsync(400));

        Assert.Equal(todo.ToJsonString(), (await _client.GetAsync(todo.Text("url")).JsonAsync()).ToJsonString());
    }

    [Theory]
    [InlineData("GET", "api/todos?limit=0", 400, "limit: ")]
    [InlineData("GET", "api/todos?offset=-1", 400, "offset: ")]
    [InlineData("GET", "api/todos?list=inbox", 400, "list: ")]
    [InlineData("DELETE", "api/todos?list=all", 400, "list: ")]
    [InlineData("GET", "api/todos/7", 404, "nothing at this address")]
    [InlineData("PUT", "api/todos", 405, "does not take PUT")]
    public async Task A_wrong_address_is_refused_with_its_cause(string method, string path, int status, string cause) =>
        Assert.Contains(cause, await _client.CallAsync(method, path).ProblemAsync(status));

    private async Task AssertRefusedAsync(object body, int status, string cause)
    {
        Assert.Contains(cause, await _client.CallAsync("POST", "api/todos", body).ProblemAsync(status));
        Assert.Empty(await _client.TitlesAsync());
    }
}
