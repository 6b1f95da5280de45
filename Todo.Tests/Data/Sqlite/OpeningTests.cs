using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Backups;
using Todo.Data.Sqlite;
using Todo.State.Hub;
using Todo.Tests.Data.Storage;
using Todo.Tests.State.Hub;
using Todo.Tests.Web;

namespace Todo.Tests.Data.Sqlite;

public sealed class OpeningTests : IDisposable
{
    private const int Page = 4096;

    private readonly TempFolder _data = new();

    private string Database => SqliteDatabase.PathIn(_data.Path);

    private string Backups => Path.Combine(_data.Path, "backups");

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task Every_connection_uses_the_write_ahead_log_and_syncs_in_full()
    {
        await using var database = await SqliteDatabase.OpenAsync(_data.Path);
        await using var writer = await database.OpenWriterAsync();
        await using var db = database.CreateDbContext();
        await db.Database.OpenConnectionAsync();

        foreach (var connection in new[] { writer.Connection, db.Database.GetDbConnection() }.Cast<SqliteConnection>())
            Assert.Equal(("wal", 2L), (connection.Run("PRAGMA journal_mode"), connection.Run("PRAGMA synchronous")));
        Assert.Equal(1L, ((SqliteConnection)writer.Connection).Run("PRAGMA fullfsync"));
    }

    [Theory]
    [InlineData("garbage")]
    [InlineData("one byte")]
    [InlineData("cut at a page")]
    [InlineData("cut within the last page")]
    [InlineData("a bad page")]
    public async Task A_damaged_database_is_refused_and_left_untouched(string damage)
    {
        await SqliteFiles.CreateAsync(_data.Path, [.. Enumerable.Range(0, 500).Select(i => $"Todo {i}")]);
        var bytes = await File.ReadAllBytesAsync(Database);

        await File.WriteAllBytesAsync(Database, damage switch
        {
            "garbage" => new Random(1).GetItems<byte>([1, 2, 3], 4 * Page),
            "one byte" => bytes[..1],
            "cut at a page" => bytes[..^(3 * Page)],
            "cut within the last page" => bytes[..^10],
            _ => [.. bytes[..^(2 * Page)], .. new byte[Page], .. bytes[^Page..]],
        });

        await AssertRefusedAsync("is damaged");
    }

    [Fact]
    public async Task An_emptied_database_is_refused_even_with_no_backup()
    {
        await File.WriteAllBytesAsync(Database, []);

        var error = await Assert.ThrowsAsync<StorageException>(
            () => SqliteDatabase.OpenAsync(Path.GetDirectoryName(Database)!));

        Assert.Matches("is empty.*To start afresh", error.Message);
    }

    [Theory, InlineData("removed"), InlineData("emptied"), InlineData("without tables")]
    public async Task A_lost_database_with_backups_beside_it_is_not_taken_for_a_new_one(string loss)
    {
        await SqliteFiles.CreateAsync(_data.Path, "Buy milk");
        new BackupFolder(_data.Path).KeepDaily(new(2031, 3, 9), most: 1);
        Array.ForEach(Directory.GetFiles(_data.Path, "todo.db*"), File.Delete);
        if (loss != "removed")
            SqliteFiles.Run(Database, loss == "emptied" ? "SELECT 1" : "CREATE TABLE Gone (Name); DROP TABLE Gone");

        var error = await Assert.ThrowsAsync<StorageException>(() => SqliteDatabase.OpenAsync(_data.Path));

        Assert.Contains("`todo restore FILE`", error.Message);
        Assert.Contains(Assert.Single(Directory.GetFiles(Backups)), error.Message);
        Assert.Equal(loss != "removed", File.Exists(Database));

        // The message's way to start afresh.
        Directory.Move(Backups, Backups + "-old");
        Array.ForEach(Directory.GetFiles(_data.Path, "todo.db*"), File.Delete);
        await SqliteFiles.CreateAsync(_data.Path);
    }

    [Fact]
    public async Task A_database_that_cannot_be_written_names_its_read_only_files()
    {
        await using var database = await SqliteDatabase.OpenAsync(_data.Path);
        var readOnly = new SqliteException("attempt to write a readonly database", SQLitePCL.raw.SQLITE_READONLY);
        Assert.Contains("folder", database.Explain(readOnly));

        new FileInfo(Database).IsReadOnly = true;
        var explained = database.Explain(readOnly);
        new FileInfo(Database).IsReadOnly = false;

        Assert.Contains("runs as: todo.db.", explained);
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused_and_left_untouched()
    {
        await SqliteFiles.CreateAsync(_data.Path, "Buy milk");
        SqliteFiles.Run(Database, "INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99.0.0')");

        await AssertRefusedAsync("from a newer version");
    }

    [Theory]
    [InlineData("CREATE TABLE Recipes (Name)")]
    [InlineData("""
        CREATE TABLE __EFMigrationsHistory (MigrationId, ProductVersion);
        INSERT INTO __EFMigrationsHistory VALUES ('20200101000000_Recipes', '8.0.0')
        """)]
    public async Task Another_programs_database_is_refused_and_left_untouched(string sql)
    {
        SqliteFiles.Run(Database, sql);

        await AssertRefusedAsync("belongs to another program");
    }

    [Fact]
    public async Task Many_that_open_a_new_folder_at_once_all_succeed()
    {
        var folder = Path.Combine(_data.Path, "new; 'folder'");

        await Task.WhenAll(
            Enumerable.Range(0, 6).Select(i => Task.Run(() => SqliteFiles.CreateAsync(folder, $"Todo {i}"))));

        const string Counts = "SELECT count(*) || ' in ' || (SELECT count(*) FROM Lists) FROM Todos";
        Assert.Equal("6 in 1", SqliteFiles.Run(SqliteDatabase.PathIn(folder), Counts));
    }

    [Fact]
    public async Task Two_processes_that_start_on_a_new_folder_at_once_both_serve()
    {
        Task<TodoProcess>[] starting = [TodoProcess.ServeAsync(_data.Path), TodoProcess.ServeAsync(_data.Path)];
        try
        {
            foreach (var server in await Task.WhenAll(starting))
                (await server.Client.GetAsync("health")).EnsureSuccessStatusCode();
        }
        finally
        {
            foreach (var started in starting.Where(each => each.IsCompletedSuccessfully))
                await (await started).DisposeAsync();
        }
    }

    [Fact]
    public async Task An_upgrade_is_backed_up_first_and_a_new_database_is_not()
    {
        await SqliteFiles.CreateOutdatedAsync(_data.Path, "Buy milk");
        Assert.False(Directory.Exists(Backups));

        await SqliteFiles.CreateAsync(_data.Path, "Walk the dog");
        await SqliteFiles.CreateAsync(_data.Path);

        var backup = Assert.Single(Directory.GetFiles(Backups));
        Assert.Equal(1L, SqliteFiles.Run(backup, "SELECT count(*) FROM __EFMigrationsHistory"));
        Assert.Equal("Buy milk", SqliteFiles.Run(backup, "SELECT group_concat(Title) FROM Todos"));
    }

    [Fact]
    public async Task An_upgrade_that_cannot_be_backed_up_is_not_made()
    {
        await SqliteFiles.CreateOutdatedAsync(_data.Path, "Buy milk");
        await File.WriteAllTextAsync(Backups, "A file is in the folder's place.");

        await AssertRefusedAsync("was not written");
    }

    [Fact]
    public async Task A_process_killed_during_a_migration_does_not_block_the_next_start()
    {
        await SqliteFiles.CreateOutdatedAsync(_data.Path, "Buy milk");
        using (var other = SqliteFiles.Connect(Database))
        {
            // The row is EF Core's own lock, as a kill leaves it. The transaction holds the process in its upgrade.
            other.Run("INSERT INTO __EFMigrationsLock VALUES (1, '2031-03-09 00:00:00+00:00')");
            other.Run("BEGIN IMMEDIATE");
            using var process = Process.Start(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [
                    Path.Combine(AppContext.BaseDirectory, "Todo.Web.dll"),
                    $"--Todo:DataDirectory={_data.Path}",
                    "--ConnectionStrings:Postgres=",
                    "--urls=http://127.0.0.1:0",
                ]);
            await Eventually.TrueAsync(
                () => Directory.Exists(Backups) && Directory.GetFiles(Backups, "*.db").Length > 0);
            process.Kill();
            await process.WaitForExitAsync();
        }

        await using var database = await SqliteDatabase.OpenAsync(_data.Path).WaitAsync(TimeSpan.FromMinutes(1));

        await using var db = database.CreateDbContext();
        Assert.Empty(await db.Database.GetPendingMigrationsAsync());
        Assert.Equal("Buy milk", Assert.Single(await database.TodosAsync()).Title);
    }

    private async Task AssertRefusedAsync(string cause)
    {
        var before = await File.ReadAllBytesAsync(Database);

        var error = await Assert.ThrowsAsync<StorageException>(() => SqliteDatabase.OpenAsync(_data.Path));

        Assert.Contains(Database, error.Message);
        Assert.Contains(cause, error.Message);
        Assert.Equal(before, await File.ReadAllBytesAsync(Database));
    }
}
