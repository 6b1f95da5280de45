using Todo.Tests.Web.Api;

namespace Todo.Tests.Web.Accounts;

public sealed class SharingTests : ApiTest
{
    [Fact]
    public async Task A_role_can_be_given_changed_and_taken_away()
    {
        using HttpClient ada = await App.AddCallerAsync("ada"), ben = await App.AddCallerAsync("ben");
        var todo = await ada.AddAsync(new { title = "Paint" });
        var members = $"api/lists/{todo.Text("listId")}/members";

        await ada.CallAsync("PUT", $"{members}/BEN", new { role = "viewer" }).JsonAsync();
        Assert.Equal(["owner", "viewer"], (await ben.GetAsync("api/lists").JsonAsync()).Each("role"));
        Assert.Equal(["ada", "ben"], (await ben.GetAsync(members).JsonAsync()).Each("userName"));
        Assert.Empty(await ben.TitlesAsync());
        await ben.CallAsync("PATCH", todo.Text("url")!, new { completed = true }).ProblemAsync(403);

        await ada.CallAsync("PUT", $"{members}/ben", new { role = "editor" }).JsonAsync();
        await ben.EditAsync(todo, new { completed = true });

        await ada.DeleteAsync($"{members}/ben").JsonAsync();
        await ben.GetAsync(todo.Text("url")).ProblemAsync(404);
    }

    [Fact]
    public async Task Only_the_owner_learns_that_a_name_is_unknown_and_a_member_can_leave()
    {
        using HttpClient ada = await App.AddCallerAsync("ada"), ben = await App.AddCallerAsync("ben");
        var members = $"api/lists/{await ada.AddListAsync("House")}/members";
        var viewer = new { role = "viewer" };
        Assert.Contains("list", await ben.CallAsync("PUT", $"{members}/nobody", viewer).ProblemAsync(404));
        await ada.CallAsync("PUT", $"{members}/ben", new { role = "editor" }).JsonAsync();

        await ben.CallAsync("PUT", $"{members}/nobody", viewer).ProblemAsync(403);
        Assert.StartsWith("userName: ", await ada.CallAsync("PUT", $"{members}/nobody", viewer).ProblemAsync(404));
        var secondOwner = await ada.CallAsync("PUT", $"{members}/ben", new { role = "owner" }).ProblemAsync(400);
        Assert.StartsWith("role: ", secondOwner);
        await ada.CallAsync("PUT", $"{members}/ada", viewer).ProblemAsync(400);

        await ben.DeleteAsync($"{members}/ben").JsonAsync();
        Assert.Equal(["ada"], (await ada.GetAsync(members).JsonAsync()).Each("userName"));
    }

    [Fact]
    public async Task Another_persons_ids_are_no_way_into_their_lists()
    {
        using HttpClient ada = await App.AddCallerAsync("ada"), ben = await App.AddCallerAsync("ben");
        var (hers, his) = (await ada.AddAsync(new { title = "Private" }), await ben.AddAsync(new { title = "Mine" }));

        var sameId = new { id = hers.Text("id"), title = "Taken" };
        Assert.DoesNotContain("Private", await ben.CallAsync("POST", "api/todos", sameId).ProblemAsync(409));
        await ben.CallAsync("POST", "api/lists", new { id = hers.Text("listId"), name = "Taken" }).ProblemAsync(409);
        await ben.CallAsync("POST", "api/todos", new { parentId = hers.Text("id"), title = "Under" }).ProblemAsync(404);
        await ben.CallAsync("PATCH", his.Text("url")!, new { listId = hers.Text("listId") }).ProblemAsync(404);
        await ben.CallAsync("PATCH", his.Text("url")!, new { parentId = hers.Text("id") }).ProblemAsync(404);

        Assert.Equal(["Private"], await ada.TitlesAsync("?list=all"));
    }
}
