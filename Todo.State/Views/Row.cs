using Todo.State.Todos;

namespace Todo.State.Views;

/// <summary>
/// A todo's or a heading's position in a view. Rows sort by section, then depth first: a parent, then its subtasks by
/// key, order and id. The chain of parents is part of the row, so a sorted set of rows is the flattened outline.
/// </summary>
internal sealed record Row(int Section, Row? Parent, long Key, double Order, Guid Id) : IComparable<Row>
{
    public int Depth { get; } = Parent is null ? 0 : Parent.Depth + 1;

    public bool IsHeading => Key == long.MinValue;

    /// <summary>A todo's row in a view that does not nest subtasks.</summary>
    public static Row Flat(TodoItem todo, int section, long key) => new(section, null, key, todo.Order, todo.Id);

    /// <summary>Sorts before every todo in its section.</summary>
    public static Row Heading(int section) => new(section, null, long.MinValue, 0, Guid.Empty);

    /// <summary>Sorts just after this row's last descendant.</summary>
    public Row End() => new(Section, this, long.MaxValue, 0, Guid.Empty);

    public int CompareTo(Row? other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (Section != other.Section)
            return Section.CompareTo(other.Section);

        var (left, right) = (this, other);
        while (left.Depth > right.Depth)
            left = left.Parent!;
        while (right.Depth > left.Depth)
            right = right.Parent!;
        return CompareAtSameDepth(left, right) is var order and not 0 ? order : Depth.CompareTo(other.Depth);
    }

    private static int CompareAtSameDepth(Row? left, Row? right) =>
        ReferenceEquals(left, right) ? 0
        : CompareAtSameDepth(left!.Parent, right!.Parent) is var above and not 0 ? above
        : left.Key != right.Key ? left.Key.CompareTo(right.Key)
        : left.Order != right.Order ? left.Order.CompareTo(right.Order)
        : left.Id.CompareTo(right.Id);
}
