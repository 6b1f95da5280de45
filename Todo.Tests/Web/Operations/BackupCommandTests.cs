using Todo.Data.Sqlite;
using Todo.State.Commands;
using Todo.State.Lists;

namespace Todo.Tests.Web.Operations;

public sealed class BackupCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backup_of_a_running_server_restores_to_its_todos()
    {
        await using var app = await TodoApplication.StartAsync();
        var file = Path.Combine(_folder.Path, "copy.db");
        await AddAsync(app, "Buy milk");

        var ended = await TodoProcess.RunAsync(app.DataDirectory, "backup", file);
        Assert.Equal(new(0, $"Wrote {file}{Environment.NewLine}", ""), ended);
        await AddAsync(app, "Walk the dog");

        // Restores the backup by the steps in docs/install.md.
        await app.StopAsync();
        Array.ForEach(Directory.GetFiles(app.DataDirectory, "todo.db*"), File.Delete);
        File.Copy(file, SqliteDatabase.PathIn(app.DataDirectory));
        await app.ResumeAsync();
        await AddAsync(app, "Call the vet");
        var restored = await app.Hub.ReadAsync(Access.FirstUser);
        Assert.Equal(["Buy milk", "Call the vet"], restored.DefaultList.InOrder().Select(todo => todo.Title));
    }

    [Theory]
    [InlineData("--Todo:DailyBackups=7", "There is no database at")]
    [InlineData("--Todo:DailyBackups=-1", "Todo:DailyBackups must be")]
    [InlineData("--ConnectionStrings:Postgres=Host=/nowhere;Database=todo", "pg_dump")]
    public async Task A_backup_that_cannot_be_taken_says_why_and_writes_nothing(string setting, string cause)
    {
        var ended = await TodoProcess.RunAsync(_folder.Path, "backup", Path.Combine(_folder.Path, "copy.db"), setting);

        Assert.Equal(1, ended.ExitCode);
        Assert.Contains(cause, ended.Error);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    private static async Task AddAsync(TodoApplication app, string title) =>
        Assert.Null(
            (await app.Hub.SendAsync(Access.FirstUser, new AddTodos(new NewTodo(Guid.NewGuid(), title)))).Refusal);
}
