using Todo.State.Commands;
using Todo.State.Rules;

namespace Todo.Web.Actions;

/// <summary>Adds the tags in a text: <c>home, next week</c> or <c>#home #work</c>.</summary>
internal sealed record AddTags(IReadOnlyList<Guid> Ids, string Text) : Command
{
    internal override void Decide(Draft draft) =>
        new EditTodos(Ids) { AddTags = [.. Text.Split(',').SelectMany(TagsIn)] }.Decide(draft);

    /// <summary>A tag may hold spaces, unless it is written with # as in quick add.</summary>
    private static string[] TagsIn(string part)
    {
        var words = part.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words.Any(word => word.StartsWith('#')) ? words : [part];
    }
}

internal sealed record RemoveTag(Guid Id, string Tag) : Command
{
    internal override void Decide(Draft draft) => new EditTodos(Id) { RemoveTags = [Tag] }.Decide(draft);
}
