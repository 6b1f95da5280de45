using System.Text.Json.Serialization;
using Microsoft.OpenApi;
using Todo.Data.Formats.Json;
using Todo.State.Repeats;
using Todo.State.Todos;
using Todo.Web.Http;

namespace Todo.Web.Api;

/// <summary>A todo.</summary>
internal sealed class TodoJson : ContentJson
{
    private readonly TodoItem _todo;

    private TodoJson(TodoItem todo, string url)
        : base(todo.Content) => (_todo, Url) = (todo, url);

    /// <summary>Never changes, not even when the todo repeats.</summary>
    [JsonPropertyOrder(BeforeTitle)]
    public Guid Id => _todo.Id;

    /// <summary>Its absolute URL.</summary>
    [JsonPropertyOrder(BeforeTitle)]
    public string Url { get; init; }

    /// <summary>Its list.</summary>
    [JsonPropertyOrder(BeforeTitle)]
    public Guid ListId => _todo.ListId;

    /// <summary>The todo of which it is a subtask.</summary>
    [JsonPropertyOrder(BeforeTitle)]
    public Guid? ParentId => _todo.ParentId;

    /// <summary>Whether it is ticked.</summary>
    public bool Completed => _todo.Completed;

    /// <summary>Its place among its siblings.</summary>
    public double Order => _todo.Order;

    /// <summary>A date, 2031-03-09, or a time with its offset, 2031-03-09T09:00:00-04:00.</summary>
    public string? Due => _todo.Due?.ToString();

    /// <summary>The IANA zone of a due that has a time.</summary>
    public string? TimeZone => _todo.Due?.Zone;

    /// <summary>An RFC 5545 rule such as FREQ=WEEKLY;BYDAY=MO.</summary>
    public string? Repeat => _todo.Repeat?.Rule;

    /// <summary>The series' first due, which anchors the rule and its COUNT.</summary>
    public string? RepeatStart => _todo.Repeat?.Start.ToString();

    /// <summary>What the next round is counted from.</summary>
    public RepeatFrom RepeatFrom => _todo.Repeat?.From ?? RepeatFrom.Due;

    /// <summary>How often it has repeated.</summary>
    public int Round => _todo.Round;

    public static TodoJson Of(TodoItem todo, HttpRequest request) => new(todo, request.UrlOf($"api/todos/{todo.Id}"));

    /// <summary>The content is described as a request sends it. An answer has every field, a title and tags.</summary>
    public static void DescribeAsAnswer(OpenApiSchema schema)
    {
        schema.Required = schema.Properties!.Keys.ToHashSet();
        var (title, tags) = ((OpenApiSchema)schema.Properties["title"], (OpenApiSchema)schema.Properties["tags"]);
        (title.Type, tags.Type) = (JsonSchemaType.String, JsonSchemaType.Array);
        title.Description = "What there is to do.";
    }
}
