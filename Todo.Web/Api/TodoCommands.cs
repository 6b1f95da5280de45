using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.Web.Api;

/// <summary>Turns what was sent into the commands that the page uses too.</summary>
internal static class TodoCommands
{
    public static NewTodo ToNewTodo(this TodoFields sent)
    {
        var due = DueText.Read(sent.Due, DueText.CheckZone(sent.TimeZone), null, "due");
        return new(sent.Id ?? Guid.CreateVersion7(), sent.Title ?? throw RefusedException.Invalid("A todo needs a title.", "title"))
        {
            ListId = sent.ListId,
            ParentId = sent.ParentId,
            Completed = sent.Completed ?? false,
            Order = sent.Order,
            Due = due,
            Rule = sent.Repeat,
            RepeatStart = DueText.Read(sent.RepeatStart, due?.Zone ?? sent.TimeZone, null, "repeatStart"),
            RepeatFrom = sent.RepeatFrom ?? default,
            Round = sent.Round ?? 0,
            Priority = sent.Priority,
            Tags = TagsOf(sent),
            Notes = sent.Notes,
        };
    }

    /// <summary>The rules name a refused todo by its title. A program needs its index, so each one's values are checked here first.</summary>
    public static NewTodo ToNewTodo(this TodoFields sent, int index)
    {
        try
        {
            var todo = sent.ToNewTodo();
            Values.Check(new() { Id = todo.Id, ListId = default, Title = todo.Title, Notes = todo.Notes, Tags = todo.Tags, Priority = todo.Priority }, null);
            return todo;
        }
        catch (RefusedException refused)
        {
            throw new RefusedException(refused.Refusal with { Field = $"[{index}].{refused.Refusal.Field}" });
        }
    }

    public static EditTodos ToEdit(this TodoFields sent, TodoItem current)
    {
        if ((sent.Id ?? current.Id) != current.Id)
            throw RefusedException.Invalid("A todo's id cannot be changed.", "id");

        var due = DueOf(sent, current);
        return new(current.Id)
        {
            Title = If(nameof(sent.Title), () => sent.Title ?? throw NotNull("title")),
            Completed = If(nameof(sent.Completed), () => sent.Completed ?? throw NotNull("completed")),
            Order = If(nameof(sent.Order), () => sent.Order ?? throw NotNull("order")),
            ListId = If(nameof(sent.ListId), () => sent.ListId ?? throw NotNull("listId")),
            ParentId = If(nameof(sent.ParentId), () => sent.ParentId),
            Due = due,
            Rule = If(nameof(sent.Repeat), () => sent.Repeat),
            RepeatStart = StartOf(sent, current, due.Or(current.Due)),
            RepeatFrom = If(nameof(sent.RepeatFrom), () => sent.RepeatFrom ?? default),
            Round = sent.Round,
            Priority = If(nameof(sent.Priority), () => sent.Priority),
            Tags = If(nameof(sent.Tags), () => TagsOf(sent)),
            Notes = If(nameof(sent.Notes), () => sent.Notes),
        };

        Optional<T> If<T>(string property, Func<T> value) => sent.Has(property) ? new(value()) : default;
    }

    /// <summary>A zone alone keeps the due's instant.</summary>
    private static Optional<Due?> DueOf(TodoFields sent, TodoItem current)
    {
        var zone = DueText.CheckZone(sent.TimeZone);
        if (sent.Has(nameof(sent.Due)))
            return new(DueText.Read(sent.Due, zone, current.Due?.Zone, "due"));
        if (sent.Has(nameof(sent.TimeZone)) && current.Due?.Time is not null)
            return new(DueText.Read(current.Due.ToString(), zone, null, "due"));
        return zone is null ? default : throw RefusedException.Invalid("Only a due with a time has a zone. Send such a due with it.", "timeZone");
    }

    /// <summary>The start has no zone of its own in the API: it takes the due's, and when only that changes, it goes along.</summary>
    private static Optional<Due?> StartOf(TodoFields sent, TodoItem current, Due? due)
    {
        var start = current.Repeat?.Start;
        var rezoned = due?.Zone != current.Due?.Zone;
        if (!sent.Has(nameof(sent.RepeatStart)) && !(rezoned && !sent.Has(nameof(sent.Due)) && !sent.Has(nameof(sent.Repeat))))
            return default;
        var text = sent.Has(nameof(sent.RepeatStart)) ? sent.RepeatStart : start?.ToString();
        return new(!rezoned && text == start?.ToString() ? start : DueText.Read(text, due?.Zone, null, "repeatStart"));
    }

    private static TagSet TagsOf(TodoFields sent) =>
        sent.Tags?.Any(tag => tag is null) == true ? throw RefusedException.Invalid("A tag cannot be null.", "tags") : TagSet.Create(sent.Tags);

    private static RefusedException NotNull(string field) => RefusedException.Invalid("It cannot be null. Leave it out to keep it as it is.", field);
}
