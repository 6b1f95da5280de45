using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Lists;
using Todo.Tests.Data.Sqlite;
using Todo.Tests.Data.Storage;
using Todo.Tests.State.Hub;

namespace Todo.Tests.Web.Operations;

public sealed class UpkeepTests
{
    private readonly FakeTimeProvider _clock = new(new(2031, 3, 9, 0, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task Another_processes_change_reaches_a_subscriber_by_itself()
    {
        await using var app = await TodoApplication.StartAsync();
        using var subscription = await app.Hub.SubscribeAsync(Access.FirstUser);

        await SqliteFiles.CreateAsync(app.DataDirectory, "Buy milk");

        Assert.True(await subscription.WaitAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal("Buy milk", Assert.Single(subscription.Current.DefaultList.InOrder()).Title);
    }

    [Fact]
    public async Task As_time_passes_old_trash_is_purged_and_idle_lists_leave_memory()
    {
        await using var app = await TodoApplication.StartAsync(_clock, "Todo:DailyBackups=0");
        var id = Guid.NewGuid();
        await app.Hub.SendAsync(Access.FirstUser, new AddTodos(new NewTodo(id, "Buy milk")));
        await app.Hub.SendAsync(Access.FirstUser, new DeleteTodos(id));

        _clock.Advance(TimeSpan.FromDays(30));

        var database = app.Services.GetRequiredService<TodoDatabase>();
        await PassHoursUntilAsync(async () =>
            await database.TodosAsync() is [] && await app.Hub.CountAsync() == (0, 0));
        Assert.False(Directory.Exists(Path.Combine(app.DataDirectory, "backups")));
    }

    [Fact]
    public async Task Daily_backups_are_taken_and_bounded_and_outlast_a_failure()
    {
        await using var app = await TodoApplication.StartAsync(_clock, "Todo:DailyBackups=2");
        await app.Hub.SendAsync(Access.FirstUser, new AddTodos(new NewTodo(Guid.NewGuid(), "Buy milk")));
        var (folder, seen) = (Path.Combine(app.DataDirectory, "backups"), new HashSet<string>());
        await File.WriteAllTextAsync(folder, "A file is in the folder's place.");
        await PassHoursUntilAsync(() => Task.FromResult(app.Log.ToString().Contains("The daily backup failed")));
        File.Delete(folder);

        await PassHoursUntilAsync(() =>
        {
            seen.UnionWith(Directory.Exists(folder) ? Directory.GetFiles(folder, "daily-*") : []);
            return Task.FromResult(seen.Count > 3);
        });

        await app.StopAsync();
        var titles = Directory.GetFiles(folder).Select(file => SqliteFiles.Run(file, "SELECT Title FROM Todos"));
        Assert.Equal(["Buy milk", "Buy milk"], titles);
    }

    private Task PassHoursUntilAsync(Func<Task<bool>> done) => Eventually.TrueAsync(() =>
    {
        _clock.Advance(TimeSpan.FromHours(1));
        return done();
    });
}
