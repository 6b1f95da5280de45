using Todo.State.Reactive;

namespace Todo.State.Views;

/// <summary>The rows that the browser has room for.</summary>
/// <param name="First">The position of the first.</param>
/// <param name="Count">How many.</param>
/// <param name="Pinned">The line with the focus, which stays in the page wherever the person scrolls.</param>
internal sealed record Viewport(int First, int Count, Guid? Pinned)
{
    public static Viewport Top { get; } = new(0, 50, null);
}

/// <summary>A line or a heading in the page.</summary>
/// <param name="Id">The todo; null for a heading.</param>
/// <param name="Section">The section that it is in.</param>
/// <param name="Gap">How many rows just before it are left out.</param>
internal readonly record struct Slot(Guid? Id, int Section, int Gap);

/// <summary>The rows that are in the page: all of a short view, and of a long one those in the viewport.</summary>
internal sealed record RowWindow(ValueList<Slot> Slots, int GapAfter, bool IsLong)
{
    /// <summary>
    /// Up to this many rows are all rendered, so that find-in-page, printing and screen readers see them.
    /// </summary>
    public const int MostRows = 300;

    public static RowWindow Of(VisibleRows outline, Viewport viewport, Row? pinned)
    {
        var total = outline.Count;
        var count = total <= MostRows ? total : Math.Clamp(viewport.Count, 1, MostRows);
        var positions = Enumerable.Range(Math.Clamp(viewport.First, 0, total - count), count);
        if (count < total && outline.PositionOf(pinned) is { } position)
            positions = positions.Union([position]).Order();

        List<Slot> slots = new(count + 1);
        var next = 0;
        foreach (var at in positions)
        {
            var row = outline[at];
            slots.Add(new(row.IsHeading ? null : row.Id, row.Section, at - next));
            next = at + 1;
        }

        return new([.. slots], total - next, total > MostRows);
    }
}
