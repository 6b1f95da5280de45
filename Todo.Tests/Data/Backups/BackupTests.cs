using Todo.Data.Backups;
using Todo.Data.Sqlite;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.Tests.Data.Sqlite;
using Todo.Tests.Data.Storage;
using Todo.Tests.Web;

namespace Todo.Tests.Data.Backups;

public sealed class BackupTests : IDisposable
{
    private static readonly DateOnly Today = new(2031, 3, 9);

    private readonly TempFolder _folder = new();

    private string Data => Path.Combine(_folder.Path, "data");

    private IEnumerable<string?> Kept =>
        Directory.GetFiles(Path.Combine(Data, "backups")).Select(Path.GetFileName).Order();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backup_taken_during_writes_holds_whole_commits_and_all_earlier_ones()
    {
        await using var database = await SqliteDatabase.OpenAsync(Data);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System);

        for (var round = 0; round < 5; round++)
        {
            var file = Path.Combine(_folder.Path, $"it's {round}.db");
            var writes = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => app.Store.SendAsync(AddTen())));
            Backup.Write(Data, file);
            await writes;

            // The first commit made the list.
            var commits = (long)SqliteFiles.Run(file, "SELECT Version - 1 FROM Head")!;
            Assert.InRange(commits, round * 20, (round + 1) * 20);
            Assert.Equal(commits * 10, SqliteFiles.Run(file, "SELECT count(*) FROM Todos"));
            Assert.Equal("ok", SqliteFiles.Run(file, "PRAGMA integrity_check"));
        }

        static AddTodos AddTen() => new([.. Enumerable.Range(0, 10).Select(_ => new NewTodo(Guid.NewGuid(), "Todo"))]);
    }

    [Fact]
    public async Task A_restored_backup_still_has_its_receipts()
    {
        await using var database = await SqliteDatabase.OpenAsync(Data);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        var tick = new SetCompleted(app.IdOf("Buy milk"), true) { Origin = new(Guid.NewGuid(), Guid.NewGuid(), 2) };
        await app.Hub.SendAsync(Access.FirstUser, tick);
        var elsewhere = Path.Combine(_folder.Path, "restored");

        Backup.Write(Data, SqliteDatabase.PathIn(elsewhere));

        await using var copy = await SqliteDatabase.OpenAsync(elsewhere);
        await using var restored = await TestStore.StartAsync(copy, TimeProvider.System);
        Assert.True((await restored.Hub.SendAsync(Access.FirstUser, new Revert(tick.Origin.Id))).HadEffect);
        Assert.True((await restored.Hub.SendAsync(Access.FirstUser, tick)).HadEffect);
        Assert.False(Assert.Single(await copy.TodosAsync()).Completed);
    }

    [Theory]
    [InlineData("todo.db", "exists already")]
    [InlineData("../data/todo.db", "exists already")]
    [InlineData("todo.db-wal", "uses the name")]
    [InlineData("todo.db-journal", "uses the name")]
    [InlineData(".", "is a folder")]
    [InlineData("todo.db/copy.db", "was not written")]
    public async Task A_backup_never_takes_the_place_of_anything(string file, string cause)
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var before = await File.ReadAllBytesAsync(SqliteDatabase.PathIn(Data));

        var error = Assert.Throws<StorageException>(() => Backup.Write(Data, Path.Combine(Data, file)));

        Assert.Contains(cause, error.Message);
        Assert.Equal(before, await File.ReadAllBytesAsync(Assert.Single(Directory.GetFileSystemEntries(Data))));
    }

    [Fact]
    public async Task The_newest_daily_backups_are_kept_and_other_files_are_left_alone()
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var folder = new BackupFolder(Data);
        Backup.Write(Data, Path.Combine(Data, "backups", "daily-mine.db"));

        foreach (var days in new[] { 0, 1, 1, 2, 3, 3 })
            folder.KeepDaily(Today.AddDays(days), most: 2);

        Assert.Equal(["daily-2031-03-11.db", "daily-2031-03-12.db", "daily-mine.db"], Kept);
    }

    [Fact]
    public async Task A_database_that_has_been_damaged_does_not_push_out_the_good_backups()
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var folder = new BackupFolder(Data);
        folder.KeepDaily(Today, most: 1);
        File.Delete(SqliteDatabase.PathIn(Data) + "-wal");
        await File.WriteAllTextAsync(SqliteDatabase.PathIn(Data), new string('x', 8192));

        var error = Assert.Throws<StorageException>(() => folder.KeepDaily(Today.AddDays(1), most: 1));

        Assert.Contains("damaged", error.Message);
        Assert.Equal(["daily-2031-03-09.db"], Kept);
    }

    [Fact]
    public async Task A_database_that_has_been_emptied_does_not_push_out_the_good_backups()
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var folder = new BackupFolder(Data);
        folder.KeepDaily(Today, most: 1);
        await File.WriteAllTextAsync(SqliteDatabase.PathIn(Data), "");

        var error = Assert.Throws<StorageException>(() => folder.KeepDaily(Today.AddDays(1), most: 1));

        Assert.Contains("empty", error.Message);
        Assert.Equal(["daily-2031-03-09.db"], Kept);
    }

    [Fact]
    public async Task A_days_backup_that_is_damaged_is_taken_again_before_an_older_one_goes()
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var (folder, next) = (new BackupFolder(Data), Path.Combine(Data, "backups", "daily-2031-03-10.db"));
        folder.KeepDaily(Today, most: 1);
        await File.WriteAllTextAsync(next, new string('x', 8192));

        folder.KeepDaily(Today.AddDays(1), most: 1);

        Assert.Equal(["daily-2031-03-10.db"], Kept);
        Assert.Equal("Buy milk", SqliteFiles.Run(next, "SELECT Title FROM Todos"));
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task What_a_killed_backup_left_goes_at_a_start_or_a_backup_but_a_running_ones_stays(bool atStart)
    {
        await SqliteFiles.CreateAsync(Data, "Buy milk");
        var backups = Path.Combine(Data, "backups");
        using var running = new PartialCopy(backups);
        var killed = Path.Combine(backups, $"todo-{Guid.NewGuid():N}.partial");
        string[] staying = [running.File, Path.Combine(backups, "todo-mine.partial")];
        foreach (var file in (string[])[killed, killed + "-journal", killed + ".lock", .. staying])
            await File.WriteAllTextAsync(file, "Half");

        if (atStart)
            await SqliteFiles.CreateAsync(Data);
        else
            Backup.Write(Data, Path.Combine(backups, "copy.db"));

        Assert.Equal(staying.Append(running.File + ".lock").Order(), Directory.GetFiles(backups, "todo-*").Order());
    }

    [Fact]
    public async Task The_data_and_its_backups_are_for_their_owner_alone()
    {
        await using var database = await SqliteDatabase.OpenAsync(Data);
        await using var app = await TestStore.StartAsync(database, TimeProvider.System, "Buy milk");
        new BackupFolder(Data).KeepDaily(Today, most: 1);

        var entries = new DirectoryInfo(_folder.Path).GetFileSystemInfos("*", SearchOption.AllDirectories);

        Assert.Equal(
            ["backups", "daily-2031-03-09.db", "data", "in-use", "todo.db", "todo.db-shm", "todo.db-wal"],
            entries.Select(entry => entry.Extension == ".lock" ? "in-use" : entry.Name).Order());
        if (OperatingSystem.IsWindows())
            return;
        foreach (var entry in entries)
            Assert.Equal(entry is FileInfo ? "600" : "700", Convert.ToString((int)entry.UnixFileMode, 8));
    }
}
