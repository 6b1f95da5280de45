using Todo.State.Repeats;
using Todo.State.Todos;
using Todo.Web.Http;

namespace Todo.Web.Api;

/// <summary>A todo.</summary>
/// <param name="Id">Never changes, not even when the todo repeats.</param>
/// <param name="Url">Its absolute URL.</param>
/// <param name="ListId">Its list.</param>
/// <param name="ParentId">The todo of which it is a subtask.</param>
/// <param name="Title">What there is to do.</param>
/// <param name="Completed">Whether it is ticked.</param>
/// <param name="Order">Its place among its siblings.</param>
/// <param name="Due">A date, 2031-03-09, or a time with its offset, 2031-03-09T09:00:00-04:00.</param>
/// <param name="TimeZone">The IANA zone of a due that has a time.</param>
/// <param name="Repeat">An RFC 5545 rule such as FREQ=WEEKLY;BYDAY=MO.</param>
/// <param name="RepeatStart">The series' first due, which anchors the rule and its COUNT.</param>
/// <param name="RepeatFrom">What the next round is counted from.</param>
/// <param name="Round">How often it has repeated.</param>
/// <param name="Priority">1 (highest) to 3.</param>
/// <param name="Tags">Names without #.</param>
/// <param name="Notes">Markdown text.</param>
internal sealed record TodoJson(
    Guid Id,
    string Url,
    Guid ListId,
    Guid? ParentId,
    string Title,
    bool Completed,
    double Order,
    string? Due,
    string? TimeZone,
    string? Repeat,
    string? RepeatStart,
    RepeatFrom RepeatFrom,
    int Round,
    int? Priority,
    IReadOnlyList<string> Tags,
    string? Notes)
{
    public static TodoJson Of(TodoItem todo, HttpRequest request) => new(
        todo.Id,
        request.UrlOf($"api/todos/{todo.Id}"),
        todo.ListId,
        todo.ParentId,
        todo.Title,
        todo.Completed,
        todo.Order,
        todo.Due?.ToString(),
        todo.Due?.Zone,
        todo.Repeat?.Rule,
        todo.Repeat?.Start.ToString(),
        todo.Repeat?.From ?? RepeatFrom.Due,
        todo.Round,
        todo.Priority,
        todo.Tags,
        todo.Notes);
}
