using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Todo.Tests.Web.Api;

public sealed class RepeatApiTests(SharedServer server) : IClassFixture<SharedServer>
{
    private readonly HttpClient _client = server.App.Client;

    [Fact]
    public async Task Reopening_the_record_of_the_last_round_answers_with_the_repeat_at_that_round()
    {
        var todo = await _client.AddAsync(new { title = "Bins", due = "2091-01-01", repeat = "FREQ=WEEKLY" });
        await _client.EditAsync(todo, new { completed = true });
        var all = await _client.GetFromJsonAsync<JsonNode[]>("/api/todos");
        var record = all!.Single(each => each.Text("title") == "Bins" && each.Text("id") != todo.Text("id"));

        var answer = await _client.EditAsync(record, new { completed = false });

        Assert.Equal((todo.Text("id"), "2091-01-01"), (answer.Text("id"), answer.Text("due")));
    }
}
