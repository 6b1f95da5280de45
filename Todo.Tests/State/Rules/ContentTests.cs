using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Lists;
using Todo.State.Todos;
using Todo.Tests.Data.Formats;
using Todo.Tests.Web;

namespace Todo.Tests.State.Rules;

/// <summary>
/// Takes every field of <see cref="TodoContent"/> along each way that content goes. The fields are found by
/// reflection, so a new field fails here until every way carries it.
/// </summary>
public sealed class ContentTests
{
    private static readonly PropertyInfo[] Fields = typeof(TodoContent).GetProperties();

    /// <summary>Two valid values of each type that a field has. The first is not the type's default.</summary>
    private static readonly Dictionary<Type, object[]> Samples = new()
    {
        [typeof(string)] = ["first", "second"],
        [typeof(int)] = [1, 2],
        [typeof(bool)] = [true, false],
        [typeof(TagSet)] = [TagSet.Create(["first"]), TagSet.Create(["second", "third"])],
    };

    private static readonly TodoContent First =
        Fields.Aggregate(new TodoContent(""), (all, each) => With(all, each, 0));

    [Fact]
    public async Task An_add_keeps_every_field_and_so_does_the_record_of_a_finished_round()
    {
        await using var app = await TestStore.StartAsync();
        var id = await app.AddAsync(Stores.New("") with { Content = First, Rule = "FREQ=DAILY" });
        await app.Store.SetCompletedAsync(id, true);

        Assert.Equal([First, First], (await app.ReadAsync()).Todos().Select(todo => todo.Content));
    }

    [Fact]
    public async Task An_edit_changes_each_field_alone_and_undo_puts_only_that_field_back()
    {
        await using var app = await TestStore.StartAsync();
        await using var other = await app.OpenTabAsync();
        foreach (var (index, field) in Fields.Index())
        {
            var id = await app.AddAsync(Stores.New("") with { Content = First });
            await app.Store.SendAsync(Edit(id, field));
            Assert.Equal(With(First, field, 1), app.Store.Find(id)!.Content);

            var theirs = Fields[(index + 1) % Fields.Length];
            await other.Store.SendAsync(Edit(id, theirs));
            await app.Store.UndoAsync();
            Assert.Equal(With(First, theirs, 1), app.Store.Find(id)!.Content);
        }
    }

    [Fact]
    public async Task The_API_adds_changes_and_shows_each_field_and_the_database_keeps_it()
    {
        await using var app = await TodoApplication.StartAsync();
        var expected = new List<TodoContent>();
        foreach (var field in Fields)
        {
            var added = await app.Client.AddAsync(Json(First, Fields));
            AssertShows(First, added);

            expected.Add(With(First, field, 1));
            AssertShows(expected[^1], await app.Client.EditAsync(added, Json(expected[^1], field)));
        }

        await app.RestartAsync();
        Assert.Equal(expected, (await app.Hub.ReadAsync(Access.FirstUser)).Todos().Select(todo => todo.Content));
    }

    [Fact]
    public async Task Our_JSON_file_carries_every_field()
    {
        await using var source = await TestStore.StartAsync();
        await using var target = await TestStore.StartAsync();
        await source.AddAsync(Stores.New("") with { Content = First });

        var file = await source.ExportAsync("json");
        await target.ImportAsync(file);

        AssertShows(First, JsonNode.Parse(file)!["todos"]![0]!);
        Assert.Equal(First, Assert.Single((await target.ReadAsync()).Todos()).Content);
    }

    [Fact]
    public async Task The_released_properties_keep_their_order_in_an_answer_and_in_our_JSON_file()
    {
        const string Shared = "listId parentId title completed order due timeZone repeat repeatStart repeatFrom round "
            + "priority tags notes";
        await using var app = await TodoApplication.StartAsync();
        var parent = await app.Client.AddAsync(new { title = "Parent" });
        var answer = await app.Client.AddAsync(new
        {
            title = "Sweep",
            parentId = parent.Text("id"),
            due = "2031-03-09T09:00:00Z",
            repeat = "FREQ=DAILY",
            round = 1,
            priority = 1,
            tags = new[] { "home" },
            notes = "The stairs too",
        });
        var file = await app.Client.GetAsync("api/export?format=json").JsonAsync();

        Assert.StartsWith($"id url {Shared}", Names(answer));
        Assert.Equal($"id {Shared} createdAt", Names(file["todos"]![1]!));

        static string Names(JsonNode todo) => string.Join(' ', todo.AsObject().Select(property => property.Key));
    }

    [Fact]
    public async Task The_description_of_an_answer_promises_every_field_and_that_of_a_request_demands_none()
    {
        await using var app = await TodoApplication.StartAsync();
        var schemas = (await app.Client.GetAsync("openapi/v1.json").JsonAsync())["components"]!["schemas"]!;
        var (answer, request) = (schemas["Todo"]!, schemas["TodoFields"]!);

        Assert.Null(request["required"]);
        Assert.Equal("string", answer["properties"]!["title"]!.Text("type"));
        Assert.Equal("array", answer["properties"]!["tags"]!.Text("type"));
        foreach (var name in Fields.Select(JsonName))
        {
            Assert.Contains(name, answer["required"]!.AsArray().GetValues<string>());
            Assert.NotNull(answer["properties"]![name]!["description"]);
            Assert.NotNull(request["properties"]![name]!["description"]);
        }
    }

    private static object Sample(PropertyInfo field, int which) =>
        Samples[Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType][which];

    private static TodoContent With(TodoContent content, PropertyInfo field, int sample)
    {
        object boxed = content;
        field.SetValue(boxed, Sample(field, sample));
        return (TodoContent)boxed;
    }

    /// <summary>An edit that gives one field its second sample.</summary>
    private static EditTodos Edit(Guid id, PropertyInfo field)
    {
        const BindingFlags AnyAccess = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var property = typeof(EditTodos).GetProperty(field.Name, AnyAccess);
        Assert.True(property is not null, $"EditTodos has no property {field.Name}.");

        var edit = new EditTodos(id);
        property.SetValue(edit, Activator.CreateInstance(property.PropertyType, Sample(field, 1)));
        return edit;
    }

    private static string JsonName(PropertyInfo field) => JsonNamingPolicy.CamelCase.ConvertName(field.Name);

    private static Dictionary<string, object?> Json(TodoContent content, params PropertyInfo[] fields) =>
        fields.ToDictionary(JsonName, field => field.GetValue(content));

    private static void AssertShows(TodoContent content, JsonNode todo)
    {
        foreach (var (name, value) in Json(content, Fields))
            Assert.Equal((name, JsonSerializer.Serialize(value)), (name, todo[name]?.ToJsonString()));
    }
}
