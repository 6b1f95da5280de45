using Todo.State.Lists;
using Todo.Tests.Data.Formats;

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
        Assert.Equal((0, "Imported 1 todo from CSV.\nSkipped 1 without a title (line 3).\n"), (done.ExitCode, done.Output.ReplaceLineEndings("\n")));
        Assert.Equal("2031-03-04", Assert.Single((await app.Hub.ReadAsync(Access.FirstUser)).Todos()).Due!.ToString());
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
