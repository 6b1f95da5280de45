using Todo.Tests.Web.Accounts;
using Todo.Tests.Web.Api;

namespace Todo.Tests.Web.Hosting;

public sealed class ReverseProxyTests() : ApiTest("Todo:PathBase=/todo")
{
    [FactNeeding("nginx")]
    public async Task Behind_nginx_it_needs_an_account_and_then_serves_forms_large_bodies_and_events()
    {
        await using var nginx = await Nginx.StartAsync(App);
        using var client = App.NewClient();
        client.BaseAddress = nginx.Url;
        client.DefaultRequestHeaders.Add("Origin", nginx.Url.GetLeftPart(UriPartial.Authority));
        Assert.Contains("forwarded", await client.GetAsync("api/todos").ProblemAsync(403));

        await App.AddUserAsync("ada");
        using var signIn = await client.SubmitAsync("account/login", ("userName", "ada"), ("password", Users.Password));
        Assert.Equal("/todo/", signIn.Header("Location"));

        using var events = await EventReader.OpenAsync(client);
        var large = new { title = "Long", notes = new string('x', 100_000) };
        var todos = await client.AddAsync(Enumerable.Repeat(large, 20));
        Assert.StartsWith($"{nginx.Url}api/todos/", todos[0]!.Text("url"));
        Assert.Equal(20, (await events.NextAsync())["todos"]!.AsArray().Count);
    }
}
