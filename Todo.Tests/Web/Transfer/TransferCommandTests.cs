using Todo.State.Commands;
using Todo.State.Lists;
using Todo.Tests.Data.Formats;
using Todo.Tests.Web.Accounts;

namespace Todo.Tests.Web.Transfer;

public sealed class TransferCommandTests
{
    [Fact]
    public async Task A_file_is_imported_beside_a_running_server_once_its_question_is_answered()
    {
        await using var app = await TodoApplication.StartAsync();
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "todos.csv");
        await File.WriteAllTextAsync(path, "Title,Due\nPay,03/04/2031\n,2031-01-01\n");

        var asked = await TodoProcess.RunAsync(app.DataDirectory, "import", path);
        var done = await TodoProcess.RunAsync(app.DataDirectory, "import", path, "--date-order", "month-first");

        Assert.Equal((1, ""), (asked.ExitCode, asked.Output));
        Assert.EndsWith("Run it again with --date-order day-first or month-first.", asked.Error.TrimEnd());
        Assert.Equal(
            (0, "Imported 1 todo from CSV.\nSkipped 1 without a title (line 3).\n"),
            (done.ExitCode, done.Output.ReplaceLineEndings("\n")));
        Assert.Equal("2031-03-04", Assert.Single((await app.Hub.ReadAsync(Access.FirstUser)).Todos()).Due!.ToString());
    }

    [Fact]
    public async Task A_list_that_is_shared_with_the_user_takes_the_todos_only_when_it_is_asked_for()
    {
        await using var app = await TodoApplication.StartAsync();
        var (ada, kim, listId) = (await app.AddUserAsync("ada"), await app.AddUserAsync("kim"), Guid.NewGuid());
        await app.Hub.SendAsync(ada, new AddList(listId, "Home"));
        await app.Hub.SendAsync(ada, new ShareList(listId, kim, Role.Editor));
        string[] import = ["import", "-", "--user", "kim"];

        var own = await TodoProcess.PipeAsync("* Home\n** TODO Rest", app.DataDirectory, import);
        var shared = await TodoProcess.PipeAsync("Home:\n- Dust", app.DataDirectory, [.. import, "--lists", "shared"]);

        Assert.Contains("1 todo into a new list. For the list of that name that is shared with you", own.Output);
        Assert.Contains("1 todo into the list shared with you.", shared.Output);
        Assert.Equal("Dust", Assert.Single((await app.Hub.ReadAsync(ada)).Todos()).Title);
    }

    [Fact]
    public async Task A_pipe_is_imported_and_an_export_goes_to_standard_output_or_a_file()
    {
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "todos.json");

        var rehearsed = await TodoProcess.PipeAsync("(B) Rest", folder.Path, "import", "-", "--dry-run");
        await TodoProcess.PipeAsync("(A) 2031-01-02 Call Zoë", folder.Path, "import", "-");
        var printed = await TodoProcess.RunAsync(folder.Path, "export", "--format", "todotxt");
        await TodoProcess.RunAsync(folder.Path, "export", "--output", path);

        Assert.StartsWith("Would import 1 todo", rehearsed.Output);
        Assert.Equal("(A) 2031-01-02 Call Zoë\n", printed.Output);
        Assert.Equal(["Inbox/Call Zoë !1"], Files.Read(await File.ReadAllBytesAsync(path)).Lines());
    }

    [Fact]
    public async Task An_export_too_large_for_the_API_is_imported_by_the_command_for_the_user_it_names()
    {
        await using var app = await TodoApplication.StartAsync();
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "todos.json");
        var todos = Enumerable.Repeat($$"""{"title":"A","notes":"{{new('n', 100_000)}}"}""", 530);
        await File.WriteAllTextAsync(path, $$"""{"format":"todo","version":1,"todos":[{{string.Join(',', todos)}}]}""");
        await using var file = File.OpenRead(path);

        var refused = await app.Client.PostAsync("api/import", Calls.FileForm(new StreamContent(file), "todos.json"));
        var (_, kim) = (await app.AddUserAsync("ada"), await app.AddUserAsync("kim"));
        await TodoProcess.RunAsync(app.DataDirectory, "import", path, "--user", "Kim");

        Assert.Contains("at most 50 MB", await refused.Content.ReadAsStringAsync());
        Assert.Empty((await app.Hub.ReadAsync(Access.FirstUser)).Todos());
        Assert.Equal(530, (await app.Hub.ReadAsync(kim)).Todos().Length);
    }

    [Theory]
    [InlineData("There is no file missing.csv.", "import", "missing.csv")]
    [InlineData("Nobody has the user name kim.", "export", "--user", "kim")]
    public async Task A_mistake_ends_with_its_cause_alone(string cause, params string[] args)
    {
        using var folder = new TempFolder();

        var ended = await TodoProcess.RunAsync(folder.Path, args);

        Assert.Equal((1, "", cause), (ended.ExitCode, ended.Output, ended.Error.TrimEnd()));
    }
}
