using System.Text.Json.Nodes;
using Todo.State.Lists;

namespace Todo.Tests.Web.Api;

public sealed class TodosTests() : ApiTest("Todo:Api:AllowedOrigins:0=https://client.example/")
{
    [Fact]
    public async Task A_Todo_Backend_client_on_an_allowed_origin_can_do_all_that_the_specification_asks()
    {
        Client.DefaultRequestHeaders.Add("Origin", "https://client.example");
        Client.DefaultRequestHeaders.Add("Sec-Fetch-Site", "cross-site");
        string[] asked = ["Access-Control-Request-Method: PATCH", "Access-Control-Request-Headers: content-type"];
        using var preflight = await Client.CallAsync("OPTIONS", "api/todos", null, asked);
        Assert.Equal("https://client.example", preflight.Header("Access-Control-Allow-Origin"));
        Assert.Equal("PATCH", preflight.Header("Access-Control-Allow-Methods"));
        Assert.Null(preflight.Header("Access-Control-Allow-Credentials"));

        var first = await Client.AddAsync(new { title = "Water the plants", order = 523 });
        Assert.Equal(
            ("Water the plants", "false", "523"),
            (first.Text("title"), first.Text("completed"), first.Text("order")));
        var second = await Client.AddAsync(new { title = "Feed the cat" });
        await Client.EditAsync(second, new { title = "Feed the dog", completed = true, order = 95 });
        var read = await Client.GetAsync(second.Text("url")).JsonAsync();
        Assert.Equal(("Feed the dog", "true", "95"), (read.Text("title"), read.Text("completed"), read.Text("order")));
        Assert.Equal(["Feed the dog", "Water the plants"], await Client.TitlesAsync());

        // Todo-Backend's jQuery client sends a JSON content type even without a body.
        Assert.Equal(204, await Client.CallAsync("DELETE", first.Text("url")!, "").StatusAsync());
        Assert.Equal(["Feed the dog"], await Client.TitlesAsync());
        Assert.Equal(204, await Client.CallAsync("DELETE", "api/todos", "").StatusAsync());
        Assert.Empty(await Client.TitlesAsync());

        using var missing = await Client.GetAsync(first.Text("url"));
        Assert.Equal(404, (int)missing.StatusCode);
        Assert.Equal("https://client.example", missing.Header("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task An_id_sent_twice_adds_once_even_after_the_todo_was_deleted()
    {
        var todo = new { id = Guid.NewGuid(), title = "Call the vet tomorrow #pets" };

        using var first = await Client.CallAsync("POST", "api/todos", todo);
        Assert.Equal((201, $"{App.Url}api/todos/{todo.id}"), ((int)first.StatusCode, first.Header("Location")));
        Assert.Equal(200, await Client.CallAsync("POST", "api/todos", todo).StatusAsync());
        Assert.Equal([todo.title], await Client.TitlesAsync());

        await Client.DeleteAsync("api/todos").JsonAsync();
        Assert.Equal(200, await Client.CallAsync("POST", "api/todos", todo).StatusAsync());
        Assert.Empty(await Client.TitlesAsync());
    }

    [Fact]
    public async Task A_batch_of_ten_thousand_is_one_change_and_can_be_read_in_pages()
    {
        var titles = Enumerable.Range(0, 10_000).Select(number => $"Todo {number}").ToArray();
        await Client.TitlesAsync();
        var before = (await App.Hub.ReadAsync(Access.FirstUser)).Version;

        Assert.Equal(titles, (await Client.AddAsync(titles.Select(title => new { title }))).Each("title"));

        Assert.Equal(before + 1, (await App.Hub.ReadAsync(Access.FirstUser)).Version);
        List<string> paged = [];
        for (var next = "api/todos?list=all&limit=2500"; next is not null;)
        {
            var call = Client.GetAsync(next);
            Assert.Equal("10000", (await call).Header("X-Total-Count"));
            next = (await call).Header("Link")?.Split('<', '>')[1];
            paged.AddRange((await call.JsonAsync()).Each("title"));
        }

        Assert.Equal(titles, paged);
    }

    [Fact]
    public async Task Subtasks_follow_their_parent_and_move_with_it()
    {
        var (parent, list) = (Guid.NewGuid(), await Client.AddListAsync("Trip"));
        await Client.AddAsync(new object[]
        {
            new { title = "Socks", parentId = parent },
            new { id = parent, title = "Pack" },
            new { title = "Leave" },
        });
        Assert.Equal(["Pack", "Socks", "Leave"], await Client.TitlesAsync());

        await Client.CallAsync("PATCH", $"api/todos/{parent}", new { listId = list }).JsonAsync();

        Assert.Equal(["Pack", "Socks"], await Client.TitlesAsync($"?list={list}"));
        Assert.Equal(["Leave", "Pack", "Socks"], await Client.TitlesAsync("?list=all"));
    }

    [Fact]
    public async Task A_write_with_an_old_ETag_is_refused_and_of_two_with_the_same_one_wins()
    {
        var url = (await Client.AddAsync(new { title = "Draft" })).Text("url")!;
        var tag = (await Client.GetAsync(url)).Header("ETag");
        Assert.Equal(304, await Client.CallAsync("GET", url, null, $"If-None-Match: {tag}").StatusAsync());

        var statuses = await Task.WhenAll(Enumerable.Range(0, 8).Select(n =>
            Client.CallAsync("PATCH", url, new { title = $"Take {n}" }, $"If-Match: {tag}").StatusAsync()));

        Assert.Equal([200, 412, 412, 412, 412, 412, 412, 412], statuses.Order());
        await Client.CallAsync("DELETE", url, null, $"If-Match: {tag}").ProblemAsync(412);
        await Client.CallAsync("DELETE", url, null, "If-Match: nonsense").ProblemAsync(412);
        Assert.Equal(200, await Client.CallAsync("PATCH", url, new { priority = 1 }, "If-Match: *").StatusAsync());
        var current = (await Client.GetAsync(url)).Header("ETag");
        Assert.Equal(204, await Client.CallAsync("DELETE", url, null, $"If-Match: \"0\", W/{current}").StatusAsync());
        await Client.DeleteAsync(url).ProblemAsync(404);
    }

    [Fact]
    public async Task If_None_Match_guards_a_write_and_a_tag_that_a_proxy_has_changed_still_matches()
    {
        var url = (await Client.AddAsync(new { title = "Draft" })).Text("url")!;
        var tag = (await Client.GetAsync(url)).Header("ETag")!;
        var (edit, zipped) = (new { title = "Final" }, $"{tag[..^1]}-gzip\"");

        await Client.CallAsync("PATCH", url, edit, "If-None-Match: *").ProblemAsync(412);
        await Client.CallAsync("DELETE", url, null, $"If-None-Match: {tag}").ProblemAsync(412);
        Assert.Equal(304, await Client.CallAsync("GET", url, null, $"If-None-Match: W/{zipped}").StatusAsync());
        Assert.Equal(200, await Client.CallAsync("PATCH", url, edit, $"If-Match: {zipped}").StatusAsync());
        await Client.CallAsync("DELETE", url, null, $"If-Match: {zipped}").ProblemAsync(412);
        Assert.Equal(204, await Client.CallAsync("DELETE", url, null, $"If-None-Match: {tag}").StatusAsync());
    }

    [Fact]
    public async Task A_todo_that_was_read_can_be_sent_back_unchanged()
    {
        var todo = await Client.AddAsync("""
            { "title": " <b>Rent</b> 😀 ", "due": "2031-03-09T09:00:00-04:00", "timeZone": "America/New_York",
              "repeat": "FREQ=MONTHLY;COUNT=9", "repeatStart": "2031-01-09T09:00:00-05:00", "repeatFrom": "completion",
              "round": 2, "priority": 1, "tags": ["home", "C#"], "notes": "a\r\nb", "order": 0.1 }
            """);
        var tag = (await Client.GetAsync(todo.Text("url"))).Header("ETag");

        Assert.Equal(todo.ToJsonString(), (await Client.EditAsync(todo, todo)).ToJsonString());
        Assert.Equal(tag, (await Client.GetAsync(todo.Text("url"))).Header("ETag"));

        var id = Guid.NewGuid().ToString();
        var copy = todo.ToJsonString().Replace(todo.Text("id")!, id, StringComparison.Ordinal);
        Assert.Equal(copy, (await Client.AddAsync(copy)).ToJsonString());
        Assert.Equal(
            ("2031-01-09T09:00:00-05:00", "completion", "2"),
            (todo.Text("repeatStart"), todo.Text("repeatFrom"), todo.Text("round")));
    }

    [Fact]
    public async Task A_patch_changes_only_the_fields_sent_and_null_clears_one()
    {
        var todo = await Client.AddAsync(
            new { title = "Rent", due = "2031-03-09", priority = 2, tags = new[] { "home" }, notes = "Ask" });

        var edited = await Client.EditAsync(todo, """{ "priority": null, "tags": null, "unknown": 1 }""");

        (todo["priority"], todo["tags"]) = (null, new JsonArray());
        Assert.Equal(todo.ToJsonString(), edited.ToJsonString());
    }

    [Fact]
    public async Task Completing_the_same_round_twice_moves_a_repeat_on_once()
    {
        var todo = await Client.AddAsync(new { title = "Rent", due = "2131-01-30", repeat = "FREQ=MONTHLY" });

        await Client.EditAsync(todo, new { completed = true, round = 0 });
        var again = await Client.EditAsync(todo, new { completed = true, round = 0 });

        Assert.Equal(
            (todo.Text("id"), "2131-02-28", "1", "false"),
            (again.Text("id"), again.Text("due"), again.Text("round"), again.Text("completed")));
    }

    [Fact]
    public async Task A_list_can_be_added_twice_renamed_and_deleted_but_not_the_default_one()
    {
        var list = new { id = Guid.NewGuid(), name = "Work" };
        Assert.Equal(201, await Client.CallAsync("POST", "api/lists", list).StatusAsync());
        Assert.Equal(200, await Client.CallAsync("POST", "api/lists", list).StatusAsync());
        await Client.CallAsync("PATCH", $"api/lists/{list.id}", new { name = "Office" }).JsonAsync();
        var lists = await Client.GetAsync("api/lists").JsonAsync();
        Assert.Equal(["Inbox", "Office"], lists.Each("name"));

        Assert.Equal(204, await Client.DeleteAsync($"api/lists/{list.id}").StatusAsync());

        await Client.GetAsync($"api/todos?list={list.id}").ProblemAsync(404);
        var defaultList = lists[0]!.Text("id");
        Assert.Contains("default list", await Client.DeleteAsync($"api/lists/{defaultList}").ProblemAsync(400));
    }

    [Fact]
    public async Task The_description_lists_the_routes_and_fields_and_its_page_comes_from_this_server()
    {
        var document = await Client.GetAsync("openapi/v1.json").JsonAsync();

        var paths = document["paths"]!;
        Assert.Equal(["get", "post", "delete"], paths["/api/todos"]!.AsObject().Select(pair => pair.Key));
        Assert.Equal(["get", "patch", "delete"], paths["/api/todos/{id}"]!.AsObject().Select(pair => pair.Key));
        var described = document["components"]!["schemas"]!["Todo"]!["properties"]!.AsObject();
        var todo = await Client.AddAsync(new { title = "Any" });
        Assert.Equal(todo.AsObject().Select(pair => pair.Key), described.Select(pair => pair.Key));
        Assert.Contains("IANA", described["timeZone"]!.Text("description"));
        Assert.DoesNotContain("=\"http", await Client.GetStringAsync("api/docs/index.html"));
    }
}
