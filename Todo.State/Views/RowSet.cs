using System.Collections.Immutable;

namespace Todo.State.Views;

/// <summary>
/// A view's rows in order, with the headings of its sections. Finding a row or a position takes O(log n).
/// </summary>
internal sealed record RowSet(ImmutableSortedSet<Row> Set, int Todos)
{
    /// <summary>The section of a view that has no headings.</summary>
    public const int NoSection = -1;

    public static RowSet Empty { get; } = new([], 0);

    public static RowSet Of(IReadOnlyCollection<Row> rows)
    {
        var sections = rows.Select(row => row.Section).Where(section => section != NoSection).Distinct();
        return new([.. rows, .. sections.Select(Row.Heading)], rows.Count);
    }

    /// <summary>How many rows sort before this one, whether or not it is in the set.</summary>
    public int Rank(Row row) => Set.IndexOf(row) switch { < 0 and var absent => ~absent, var index => index };

    public int TodosIn(int section) => Math.Max(0, Rank(Row.Heading(section + 1)) - Rank(Row.Heading(section)) - 1);

    public RowSet Add(Row row) =>
        new(row.Section == NoSection ? Set.Add(row) : Set.Add(row).Add(Row.Heading(row.Section)), Todos + 1);

    public RowSet Remove(Row row)
    {
        var rest = new RowSet(Set.Remove(row), Todos - 1);
        var emptiesSection = row.Section != NoSection && rest.TodosIn(row.Section) == 0;
        return emptiesSection ? rest with { Set = rest.Set.Remove(Row.Heading(row.Section)) } : rest;
    }

    public override string ToString() => Rules.Wording.Count(Todos, "todo");
}
