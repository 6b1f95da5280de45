namespace Todo.Tests.Web.Transfer;

/// <summary>A real server, with a heap of 512 MB.</summary>
public sealed class SmallHeapTests
{
    [Fact]
    public async Task A_file_that_memory_cannot_hold_is_refused_and_the_server_goes_on()
    {
        using var folder = new TempFolder();
        await using var server = await TodoProcess.ServeAsync(folder.Path, heapMegabytes: 512);
        var markdown = Lines(900_000, n => n % 100_000 == 0 ? $"# List {n}" : $"- [ ] Todo {n}");
        var sheet = "Title,List\n" + Lines(440_000, n => $"Todo {n},List {n % 5}");

        Assert.Contains("limit of 512 MB", await ImportAsync(markdown).ProblemAsync(400));
        Assert.Contains("limit of 512 MB", await ImportAsync(sheet).ProblemAsync(400));

        var small = await ImportAsync("Title\n" + Lines(5000, n => $"Todo {n}")).JsonAsync();
        Assert.Equal("5000", small.Text("imported"));

        Task<HttpResponseMessage> ImportAsync(string text) => server.Client.PostAsync(
            "api/import", new MultipartFormDataContent { { new StringContent(text), "file", "a" } });
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));
}
