using System.Text.Json;
using Todo.State.Commands;
using Todo.State.Store;

namespace Todo.Web.Outbox;

/// <summary>One of the six kinds of change that the page of version 0.1.0 could leave waiting in a browser.</summary>
internal sealed record ReleasedEntry(
    string Act,
    Guid? Id,
    string? Url,
    string? Text,
    string? Seen,
    bool Completed,
    int? Round,
    IReadOnlyList<TypedTodo>? Todos,
    IReadOnlyList<string>? Keep)
{
    /// <summary>Null for JSON that is no such entry.</summary>
    public static Command? Read(JsonElement change) =>
        change.ValueKind == JsonValueKind.Object && change.TryGetProperty("act", out _)
            ? change.Deserialize<ReleasedEntry>(JsonSerializerOptions.Web)!.ToCommand()
            : null;

    private Command? ToCommand() => (Act, Id) switch
    {
        ("add", _) when Todos is not null => new AddTodosAsTyped(Todos, Url ?? "") { ParentId = Id, KeepAsText = Keep },
        ("tick", { } id) => new SetCompleted(id, Completed, Round),
        ("title", { } id) => new EditTodos(id) { Title = Text ?? "", SeenText = Seen },
        ("notes", { } id) => new EditTodos(id) { Notes = Text, SeenText = Seen },
        ("delete", { } id) => new DeleteTodos(id),
        ("newList", { } id) => new AddList(id, Text ?? ""),
        _ => null,
    };
}
