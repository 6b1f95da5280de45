using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.Repeats;
using Todo.State.Todos;
using Todo.Tests.Data.Storage;
using Todo.Tests.Web;
using Todo.Tests.Web.Accounts;

namespace Todo.Tests.Data.Releases;

/// <summary>Version 0.1.0 made these files, by <c>todo backup</c> and <c>todo export</c>. Every later version must open them: never make them again.</summary>
public sealed class FirstReleaseTests : IDisposable
{
    private const string AnnsToken = "todo_eaf420ed214c5719d10865c648b3f136c5653f8140e79f5933f3f809363a8a1b";

    private static readonly string Fixtures = Path.Combine(AppContext.BaseDirectory, "Data", "Releases", "Fixtures", "0.1.0");
    private static readonly DateTimeOffset Added = new(2031, 3, 1, 12, 0, 0, TimeSpan.Zero), NextDay = Added.AddDays(1);
    private static readonly Guid Inbox = new("2fa7d330-9592-47e2-b1c5-1465cb414658"), BobsInbox = new("239bc5e1-ba60-4330-ba21-bcd7f1cacb5f");
    private static readonly Guid Garden = Id(101), OldHouse = Id(102), Purged = Id(8), Bob = new("870206c0-6a94-4ba5-9d04-9e8f213aa7b3");
    private static readonly Due FirstSunday = Due.At(new(2031, 3, 2), new(9, 0), "America/New_York"), April = Due.On(new(2031, 4, 1));

    private static readonly TodoItem Ferns = Item(1, "Water the ferns 🌿", 12) with { Priority = 2, Tags = ["home", "дом"], Notes = "Use **rain** water.\n明天", ChangedAt = NextDay };

    private static readonly TodoItem[] Todos =
    [
        Ferns with { Order = 1.5, Due = FirstSunday.MovedTo(new(2031, 3, 9)), Repeat = new("FREQ=WEEKLY;BYDAY=SU", FirstSunday), Round = 1, Uid = "ferns@example.com" },
        Item(2, "Fill the can", 5) with { ParentId = Id(1) },
        Item(3, "Find the can", 13) with { ParentId = Id(2), Completed = true, CompletedAt = NextDay, ChangedAt = NextDay },
        Ferns with { Id = new("d5ba5c4c-0126-17d9-2310-e7df57aa532b"), Order = 3, Due = FirstSunday, Completed = true, CompletedAt = NextDay },
        Item(4, "Mow the lawn", 5) with { ListId = Garden, Due = April, Repeat = new("FREQ=DAILY;INTERVAL=10", April, RepeatFrom.Completion) },
        Item(5, "Sell the piano", 14) with { Order = 2, DeletedAt = NextDay, ChangedAt = NextDay },
        Item(6, "Tune it", 14) with { ParentId = Id(5), DeletedAt = NextDay, DeletedWithParent = true, ChangedAt = NextDay },
        Item(7, "Return the keys", 5) with { ListId = OldHouse },
        Item(9, "Call the vet", 10) with { ListId = BobsInbox },
    ];

    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task Its_database_opens_with_every_todo_and_list()
    {
        await using var app = await StartOnItsDatabaseAsync();
        var database = app.Services.GetRequiredService<TodoDatabase>();

        await app.Hub.SendAsync(Access.FirstUser, new AddTodos(new NewTodo(Purged, "A late retry")));

        Assert.Equal(Todos.OrderBy(todo => todo.Id), await database.TodosAsync());
        var list = new TodoList { Id = Inbox, Name = "Inbox", OwnerId = Access.FirstUser };
        TodoList[] lists =
        [
            list with { Id = Garden, Name = "Garden", Order = 1, Members = list.Members.Add(Bob, Role.Editor), Version = 4 },
            list with { Id = OldHouse, Name = "Old house", Order = 2, DeletedAt = NextDay, Version = 15 },
            list with { Id = BobsInbox, IsDefault = true, OwnerId = Bob, Members = list.Members.Add(Access.FirstUser, Role.Viewer), Version = 11 },
            list with { IsDefault = true, Version = 1 },
        ];
        Assert.Equal(lists.Select(Engines.Comparable), (await database.ListsAsync()).Select(Engines.Comparable));
    }

    [Fact]
    public async Task Its_passwords_and_tokens_still_let_people_in()
    {
        await using var app = await StartOnItsDatabaseAsync();
        using var ann = app.NewCaller(AnnsToken);
        using var bob = await app.SignInAsync("bob", "plum tree in bloom");

        await ann.AddAsync(new { title = "Sow beans", listId = Garden });

        Assert.Equal(["Call the vet", "Mow the lawn", "Sow beans"], await bob.TitlesAsync("?list=all"));
    }

    [Fact]
    public async Task Its_export_imports_with_all_that_was_not_in_the_trash()
    {
        await using var app = await TodoApplication.StartAsync(new FakeTimeProvider(NextDay));
        using var form = new MultipartFormDataContent { { new StreamContent(File.OpenRead(Path.Combine(Fixtures, "todos.json"))), "file", "todos.json" } };

        var report = await app.Client.PostAsync("api/import", form).JsonAsync();

        Assert.Empty(report["warnings"]!.AsArray());
        var workspace = await app.Hub.ReadAsync(Access.FirstUser);
        var imported = workspace.Lists.SelectMany(list => list.InOrder()).ToList();
        Assert.Equal(Portable([.. Todos.Where(todo => todo.IsLive && todo.ListId != OldHouse)]), Portable(imported));
        Assert.Equal([4, 1, 1], workspace.Lists.Select(list => list.Progress.Total));
        Assert.Equal("Garden", workspace.Lists[1].List.Name);
    }

    private static Guid Id(int number) => new($"00000000-0000-4000-8000-{number:D12}");

    private static TodoItem Item(int number, string title, long version) =>
        new() { Id = Id(number), ListId = Inbox, Title = title, Order = 1, CreatedAt = Added, ChangedAt = Added, Version = version };

    /// <summary>Each todo with its parent's title, and without what an import gives anew.</summary>
    private static IEnumerable<(TodoItem, string?)> Portable(List<TodoItem> todos) => todos.Select(todo =>
        (todo with { Id = default, ListId = default, ParentId = null, ChangedAt = default, Version = 0 }, todos.Find(parent => parent.Id == todo.ParentId)?.Title));

    private Task<TodoApplication> StartOnItsDatabaseAsync()
    {
        File.WriteAllBytes(SqliteDatabase.PathIn(_data.Path), File.ReadAllBytes(Path.Combine(Fixtures, "todo.db")));
        return TodoApplication.StartAsync(new FakeTimeProvider(NextDay), $"Todo:DataDirectory={_data.Path}");
    }
}
