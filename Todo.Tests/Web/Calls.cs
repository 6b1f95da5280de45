using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Todo.Tests.Web;

/// <summary>Short ways to call the API and check its answers.</summary>
internal static class Calls
{
    /// <summary>
    /// A string body is sent as it is, and any other object as JSON. Headers are written as <c>Name: value</c>.
    /// </summary>
    public static Task<HttpResponseMessage> CallAsync(
        this HttpClient client, string method, string path, object? body = null, params string[] headers)
    {
        var request = new HttpRequestMessage(new(method), path)
        {
            Content = body switch
            {
                null or HttpContent => (HttpContent?)body,
                _ => new StringContent(
                    body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
            },
        };
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
            Assert.True(request.Headers.TryAddWithoutValidation(header[0], header[1]));
        return client.SendAsync(request);
    }

    /// <summary>The body of a call that must succeed.</summary>
    public static async Task<JsonNode> JsonAsync(this Task<HttpResponseMessage> call)
    {
        using var response = await call;
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {text}");
        return JsonNode.Parse(text.Length == 0 ? "{}" : text)!;
    }

    /// <summary>The <c>detail</c> of a call that must fail with problem details.</summary>
    public static async Task<string> ProblemAsync(this Task<HttpResponseMessage> call, int status)
    {
        using var response = await call;
        var text = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"Expected {status}, got {(int)response.StatusCode}: {text}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return JsonNode.Parse(text)!.Text("detail")!;
    }

    public static async Task<int> StatusAsync(this Task<HttpResponseMessage> call)
    {
        using var response = await call;
        return (int)response.StatusCode;
    }

    public static Task<JsonNode> AddAsync(this HttpClient client, object todo) =>
        client.CallAsync("POST", "api/todos", todo).JsonAsync();

    public static Task<JsonNode> EditAsync(this HttpClient client, JsonNode todo, object fields) =>
        client.CallAsync("PATCH", todo.Text("url")!, fields).JsonAsync();

    public static async Task<string> AddListAsync(this HttpClient client, string name) =>
        (await client.CallAsync("POST", "api/lists", new { name }).JsonAsync()).Text("id")!;

    public static async Task<string[]> TitlesAsync(this HttpClient client, string query = "") =>
        (await client.GetAsync($"api/todos{query}").JsonAsync()).Each("title");

    public static string? Text(this JsonNode node, string field) => node[field]?.ToString();

    public static string[] Each(this JsonNode? array, string field) =>
        [.. array!.AsArray().Select(item => item!.Text(field)!)];

    public static string? Header(this HttpResponseMessage response, string name) =>
        response.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;

    /// <summary>The body of an upload.</summary>
    public static MultipartFormDataContent FileForm(HttpContent file, string name) => new() { { file, "file", name } };

    public static async Task<string> PageAsync(this Task<HttpResponseMessage> call, int status = 200)
    {
        using var response = await call;
        var text = WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
        Assert.True((int)response.StatusCode == status, $"Expected {status}, got {(int)response.StatusCode}: {text}");
        return text;
    }
}
