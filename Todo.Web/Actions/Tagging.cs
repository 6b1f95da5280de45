using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Todos;

namespace Todo.Web.Actions;

/// <summary>Adds the tags in a text, which commas separate.</summary>
internal sealed record AddTags(IReadOnlyList<Guid> Ids, string Text) : Command
{
    internal override void Decide(Draft draft) =>
        new EditTodos(Ids) { AddTags = TagSet.Create(Text.Split(',')) }.Decide(draft);
}

internal sealed record RemoveTag(Guid Id, string Tag) : Command
{
    internal override void Decide(Draft draft) => new EditTodos(Id) { RemoveTags = [Tag] }.Decide(draft);
}
