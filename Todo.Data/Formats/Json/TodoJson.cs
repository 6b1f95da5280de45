using System.Globalization;
using System.Text.Json.Serialization;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.Data.Formats.Json;

/// <summary>A todo in our JSON, with the API's names. Files in this shape must be read for ever: add to it, and change nothing.</summary>
internal sealed record TodoJson
{
    public Guid? Id { get; init; }

    public Guid? ListId { get; init; }

    public Guid? ParentId { get; init; }

    public string? Title { get; init; }

    public bool Completed { get; init; }

    public double? Order { get; init; }

    public string? Due { get; init; }

    public string? TimeZone { get; init; }

    public string? Repeat { get; init; }

    public string? RepeatStart { get; init; }

    /// <summary>Only where it differs from <see cref="TimeZone"/>.</summary>
    public string? RepeatTimeZone { get; init; }

    public string? RepeatFrom { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Round { get; init; }

    public int? Priority { get; init; }

    public IReadOnlyList<string?>? Tags { get; init; }

    public string? Notes { get; init; }

    public string? CreatedAt { get; init; }

    public string? CompletedAt { get; init; }

    public string? Uid { get; init; }

    public static string NameOf(RepeatFrom from) => from == State.Repeats.RepeatFrom.Completion ? "completion" : "due";

    public static TodoJson Of(TodoItem todo) => new()
    {
        Id = todo.Id,
        ListId = todo.ListId,
        ParentId = todo.ParentId,
        Title = todo.Title,
        Completed = todo.Completed,
        Order = todo.Order,
        Due = todo.Due?.ToString(),
        TimeZone = todo.Due?.Zone,
        Repeat = todo.Repeat?.Rule,
        RepeatStart = todo.Repeat?.Start.ToString(),
        RepeatTimeZone = todo.Repeat?.Start.Zone == todo.Due?.Zone ? null : todo.Repeat?.Start.Zone,
        RepeatFrom = todo.Repeat is { } repeat ? NameOf(repeat.From) : null,
        Round = todo.Round,
        Priority = todo.Priority,
        Tags = todo.Tags.Count == 0 ? null : todo.Tags,
        Notes = todo.Notes,
        CreatedAt = todo.CreatedAt.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
        CompletedAt = todo.CompletedAt?.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
        Uid = todo.Uid,
    };
}
