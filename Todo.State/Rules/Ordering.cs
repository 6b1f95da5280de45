using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Rules;

/// <summary>
/// Finds an order between two siblings: the midpoint, or where no number lies between them, a gap that renumbering
/// makes.
/// </summary>
internal static class Ordering
{
    /// <summary>The least gap that renumbering leaves. Such a gap can be halved some twenty more times.</summary>
    private const double LeastGap = 1e-3;

    public static double OrderBeside(this Draft draft, TodoItem target, bool after, TodoItem moving)
    {
        var siblings = draft.Workspace.FindList(target.ListId)!.PlacesUnder(target.ParentId);
        var gap = siblings.IndexOf(Place.Of(target)) + (after ? 1 : 0);
        if (siblings.IndexOf(Place.Of(moving)) is >= 0 and var place && (place == gap || place == gap - 1))
            return moving.Order;

        var low = gap > 0 ? siblings[gap - 1].Order : siblings[0].Order - 2;
        var high = gap < siblings.Count ? siblings[gap].Order : low + 2;
        var middle = (low / 2) + (high / 2);
        if (low < middle && middle < high)
            return middle;

        // Spread out the fewest siblings that make room. Orders too large to step through start again from zero.
        var (first, end) = (gap, gap);
        if (Math.Abs(low) > 1e9)
            (first, end, low) = (0, siblings.Count, 0);
        while (end < siblings.Count && Step() < LeastGap)
            end++;

        var step = Math.Min(Step(), 1);
        for (var i = first; i < end; i++)
            draft.Put(draft.Require(siblings[i].Id) with { Order = OrderAt(i < gap ? i : i + 1) });
        return OrderAt(gap);

        double OrderAt(int index) => low + (step * (index - first + 1));

        double Step() => end < siblings.Count ? (siblings[end].Order - low) / (end - first + 2) : 1;
    }
}
