using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>
/// Finds orders between two siblings: evenly spread, or where too few numbers lie between them, in a gap that
/// renumbering makes.
/// </summary>
internal static class Ordering
{
    /// <summary>The least gap that renumbering leaves. Such a gap can be halved some twenty more times.</summary>
    private const double LeastGap = 1e-3;

    /// <summary>An order for each of the moving todos, so that they stand together beside the target.</summary>
    public static double[] OrdersBeside(this Draft draft, TodoItem target, bool after, IReadOnlyList<TodoItem> moving)
    {
        var (all, count) = (draft.Workspace.FindList(target.ListId)!.PlacesUnder(target.ParentId), moving.Count);
        var siblings = all.Except(moving.Select(Place.Of));
        var gap = siblings.IndexOf(Place.Of(target)) + (after ? 1 : 0);
        if (moving.Index().All(each => all.IndexOf(Place.Of(each.Item)) == gap + each.Index))
            return [.. moving.Select(todo => todo.Order)];

        var low = gap > 0 ? siblings[gap - 1].Order : siblings[0].Order - count - 1;
        var high = gap < siblings.Count ? siblings[gap].Order : low + count + 1;
        double[] spread = [low, .. Enumerable.Range(1, count).Select(i => Between(i / (count + 1.0))), high];
        if (spread.Zip(spread.Skip(1)).All(pair => pair.First < pair.Second))
            return spread[1..^1];

        // Spread out the fewest siblings that make room. Orders too large to step through start again from zero.
        var (first, end) = (gap, gap);
        if (Math.Abs(low) > 1e9)
            (first, end, low) = (0, siblings.Count, 0);
        while (end < siblings.Count && Step() < LeastGap)
            end++;

        var step = Math.Min(Step(), 1);
        for (var i = first; i < end; i++)
            draft.Put(draft.Require(siblings[i].Id) with { Order = OrderAt(i < gap ? i : i + count) });
        return [.. Enumerable.Range(gap, count).Select(OrderAt)];

        // Written so that it cannot overflow, whatever orders the API has been given.
        double Between(double share) => (low * (1 - share)) + (high * share);

        double OrderAt(int index) => low + (step * (index - first + 1));

        double Step() => end < siblings.Count ? (siblings[end].Order - low) / (end - first + count + 1) : 1;
    }
}
