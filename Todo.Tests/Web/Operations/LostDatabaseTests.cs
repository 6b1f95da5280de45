using System.Diagnostics;
using Todo.Data.Backups;
using Todo.Data.Sqlite;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.Tests.Data.Sqlite;
using Todo.Tests.State.Hub;
using Todo.Tests.Web.Api;

namespace Todo.Tests.Web.Operations;

/// <summary>What clients see when the database's file goes, or goes back.</summary>
public sealed class LostDatabaseTests : ApiTest, IDisposable
{
    private readonly TempFolder _folder = new();

    private string Database => SqliteDatabase.PathIn(App.DataDirectory);

    private string Copy => Path.Combine(_folder.Path, "copy.db");

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("sh")]
    [InlineData("rm todo.db", "removed or replaced")]
    [InlineData("rm -r \"$PWD\"", "removed or replaced")]
    [InlineData("mv \"$0\" todo.db", "removed or replaced")]
    [InlineData(": > todo.db", "emptied or overwritten")]
    [InlineData("cp \"$0\" todo.db", "emptied or overwritten")]
    [InlineData("cp earlier todo.db", "emptied or overwritten")]
    [InlineData("rm todo.db-wal", "log has been removed")]
    public async Task A_database_that_is_lost_under_the_server_acknowledges_nothing_more(string script, string cause)
    {
        await Client.AddAsync(new { title = "Buy milk" });
        Backup.Write(App.DataDirectory, Copy);
        await CheckpointAsync();
        await RunAsync("cp todo.db earlier");
        await Client.AddAsync(new { title = "Walk the dog" });
        await CheckpointAsync();

        await RunAsync(script);

        Assert.Contains(cause, await Client.GetAsync("health").ProblemAsync(503));
        Assert.Contains(cause, await Client.CallAsync("POST", "api/todos", new { title = "Lost" }).ProblemAsync(503));
        var fromOpenTab = await App.Hub.SendAsync(Access.FirstUser, new AddList(Guid.NewGuid(), "Lost"));
        Assert.Contains(cause, fromOpenTab.Refusal?.Message);
        Directory.CreateDirectory(App.DataDirectory);

        async Task CheckpointAsync()
        {
            SqliteFiles.Run(Database, "PRAGMA wal_checkpoint(TRUNCATE)");
            await Client.TitlesAsync();
        }
    }

    [FactNeeding("sh")]
    public async Task A_backup_that_is_copied_over_a_running_servers_file_is_not_damaged_by_the_old_log()
    {
        await Client.AddAsync(new { title = "Buy milk" });
        Backup.Write(App.DataDirectory, Copy);
        await Client.AddAsync(new { title = "Walk the dog" });
        await RunAsync("cp \"$0\" todo.db");
        await App.StopAsync();

        var start = await Assert.ThrowsAsync<StorageException>(() => SqliteDatabase.OpenAsync(App.DataDirectory));
        Assert.Contains("Move todo.db-wal and todo.db-shm away", start.Message);
        Assert.Equal(await File.ReadAllBytesAsync(Copy), await File.ReadAllBytesAsync(Database));

        await RunAsync("rm todo.db-wal todo.db-shm");
        await App.ResumeAsync();
        Assert.Equal(["Buy milk"], await Client.TitlesAsync());
    }

    [Fact]
    public async Task Health_says_when_changes_cannot_be_saved_before_one_is_lost_and_recovers_by_itself()
    {
        await Client.AddAsync(new { title = "Buy milk" });

        using (var other = SqliteFiles.Connect(Database))
        {
            other.Run("BEGIN IMMEDIATE");
            await Eventually.TrueAsync(async () => await Client.GetAsync("health").StatusAsync() == 503);
            Assert.Contains("locked by another program", await Client.GetAsync("health").ProblemAsync(503));
            Assert.Equal(["Buy milk"], await Client.TitlesAsync());
        }

        await Eventually.TrueAsync(async () => await Client.GetAsync("health").StatusAsync() == 200);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task After_a_restore_no_ETag_or_event_id_from_the_lost_time_is_current(bool byCommand)
    {
        var todo = await Client.AddAsync(new { title = "Old" });
        var same = await Client.AddAsync(new { title = "Same" });
        var (url, sameTag) = (todo.Text("url")!, (await Client.GetAsync(same.Text("url"))).Header("ETag"));
        Backup.Write(App.DataDirectory, Copy);
        await Client.EditAsync(todo, new { title = "Lost" });
        var tag = (await Client.GetAsync(url)).Header("ETag");
        using var before = await EventReader.OpenAsync(Client);

        Assert.Contains("Stop it first", (await TodoProcess.RunAsync(App.DataDirectory, "restore", Copy)).Error);
        await App.StopAsync();
        if (byCommand)
            Assert.Contains("replaced-", (await TodoProcess.RunAsync(App.DataDirectory, "restore", Copy)).Output);
        else
            File.Copy(Copy, Database, overwrite: true);
        await App.ResumeAsync();
        await Client.EditAsync(todo, new { title = "New" });

        Assert.Equal(200, await Client.CallAsync("GET", url, null, $"If-None-Match: {tag}").StatusAsync());
        await Client.CallAsync("PATCH", url, new { title = "Blind" }, $"If-Match: {tag}").ProblemAsync(412);
        Assert.Equal(sameTag, (await Client.GetAsync(same.Text("url"))).Header("ETag"));
        using var after = await EventReader.OpenAsync(Client, before.LastId);
        Assert.Equal(["New", "Same"], (await after.NextAsync())["todos"].Each("title"));
    }

    [Fact]
    public async Task A_server_that_was_killed_does_not_block_a_restore()
    {
        await using (var server = await TodoProcess.ServeAsync(_folder.Path))
            await server.Client.AddAsync(new { title = "Only in the log" });
        Backup.Write(App.DataDirectory, Copy);

        var kept = await Restore.RunAsync(_folder.Path, Copy, DateTimeOffset.UnixEpoch);

        Assert.Equal("Only in the log", SqliteFiles.Run(SqliteDatabase.PathIn(kept!), "SELECT Title FROM Todos"));
    }

    [Fact]
    public async Task A_server_that_leaves_no_mark_like_the_first_release_blocks_a_restore_on_Linux()
    {
        if (!OperatingSystem.IsLinux())
            return;
        await using var server = await TodoProcess.ServeAsync(_folder.Path);
        File.Delete(Directory.GetFiles(_folder.Path, "in-use-*").Single());
        Backup.Write(App.DataDirectory, Copy);

        var error = await Assert.ThrowsAsync<StorageException>(
            () => Restore.RunAsync(_folder.Path, Copy, DateTimeOffset.UnixEpoch));

        Assert.Contains("Stop it first", error.Message);
        await server.Client.AddAsync(new { title = "Still saved" });
    }

    /// <summary>In a process of its own, since this one would lose SQLite's locks by opening the file.</summary>
    private async Task RunAsync(string script)
    {
        var start = new ProcessStartInfo(Programs.PathOf("sh"), ["-c", script, Copy]);
        start.WorkingDirectory = App.DataDirectory;
        using var shell = Process.Start(start)!;
        await shell.WaitForExitAsync();
        Assert.Equal(0, shell.ExitCode);
    }
}
