using Microsoft.Extensions.Time.Testing;
using Todo.Data.Sqlite;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.Repeats;
using Todo.State.Rules;
using Todo.State.Todos;
using Todo.Tests.Data.Storage;
using Todo.Tests.Web;

namespace Todo.Tests.Data.Releases;

/// <summary>
/// The database of 0.2.0, the first with receipts. Every later version must open it: never make it again. Its page
/// added the list "Garden" (change 1), shared it (2), added the ferns (3) and "Buy milk" (4), ticked the milk (5),
/// edited the ferns (6), was refused a blank title (7), and ticked the milk to no effect (8).
/// </summary>
public sealed class SecondFormatTests : IAsyncLifetime, IDisposable
{
    private static readonly DateTimeOffset Added = new(2031, 3, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly Guid Garden = Id(101), Ferns = Id(102), Milk = Id(103), Bob = Id(104), Page = Id(105);
    private static readonly Due Sunday = Due.At(new(2031, 3, 2), new(9, 0), "America/New_York");

    private readonly TempFolder _data = new();

    private SqliteDatabase Database { get; set; } = null!;

    private TestStore App { get; set; } = null!;

    public async Task InitializeAsync()
    {
        ReleaseFixtures.CopyDatabase("0.2.0", _data.Path);
        Database = await SqliteDatabase.OpenAsync(_data.Path);
        App = await TestStore.StartAsync(Database, new FakeTimeProvider(Added.AddDays(1)));
    }

    public async Task DisposeAsync()
    {
        await App.DisposeAsync();
        await Database.DisposeAsync();
    }

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task Its_changes_get_their_first_answers_when_they_arrive_again()
    {
        await SendAsync(new SetCompleted(Milk, false));

        var (saved, refused, idle) = (await RepeatAsync(5), await RepeatAsync(7), await RepeatAsync(8));

        Assert.Equal((null, true), (saved.Refusal, saved.HadEffect));
        Assert.Equal(new(RefusalKind.Invalid, "A title cannot be blank.", "title"), refused.Refusal);
        Assert.Equal((null, false), (idle.Refusal, idle.HadEffect));
        Assert.False((await FindAsync(Milk)).Completed);

        Task<Outcome> RepeatAsync(int change) =>
            SendAsync(new SetCompleted(Milk, true) { Origin = new(Id(change), Page, SeenVersion: 1) });
    }

    [Fact]
    public async Task Its_edit_is_undone_with_every_field()
    {
        Assert.Equal("Water the cactus", (await FindAsync(Ferns)).Title);

        Assert.True((await SendAsync(new Revert(Id(6)))).HadEffect);

        var expected = new TodoItem
        {
            Id = Ferns,
            ListId = Garden,
            Title = "Water the ferns 🌿",
            Order = 1,
            Due = Sunday,
            Repeat = new("FREQ=WEEKLY;BYDAY=SU", Sunday, RepeatFrom.Completion),
            Priority = 2,
            Tags = ["home", "дом"],
            Notes = "Use **rain** water.\n明天",
            CreatedAt = Added,
            ChangedAt = Added.AddDays(1),
            Version = 8,
        };
        Assert.Equal(expected, await FindAsync(Ferns));
    }

    [Fact]
    public async Task Its_changes_to_todos_and_lists_are_undone_back_to_the_start()
    {
        Assert.Equal(Role.Editor, (await Database.ListsAsync()).Single(list => list.Id == Garden).Members[Bob]);

        for (var change = 6; change > 0; change--)
            Assert.True((await SendAsync(new Revert(Id(change)))).HadEffect, $"Change {change} was not undone.");

        Assert.Empty(await Database.TodosAsync());
        Assert.True(Assert.Single(await Database.ListsAsync()).IsDefault);
    }

    private static Guid Id(int number) => new($"00000000-0000-4000-8000-{number:D12}");

    private Task<Outcome> SendAsync(Command command) => App.Hub.SendAsync(Access.FirstUser, command);

    private async Task<TodoItem> FindAsync(Guid id) => (await Database.TodosAsync()).Single(todo => todo.Id == id);
}
