namespace Todo.State.Views;

/// <summary>One todo as a view shows it.</summary>
public sealed record ViewLine
{
    internal ViewLine(Guid id, string title, bool completed) => (Id, Title, Completed) = (id, title, completed);

    /// <summary>The todo's id.</summary>
    public Guid Id { get; }

    /// <summary>The todo's title.</summary>
    public string Title { get; }

    /// <summary>Whether the todo is ticked.</summary>
    public bool Completed { get; }

    /// <summary>How far the line is indented: 0 at the top level, and in a view that does not nest subtasks.</summary>
    public int Depth { get; internal init; }

    /// <summary>The heading under which the line stands, such as "Overdue". Null in a view without headings.</summary>
    public string? Heading { get; internal init; }
}
