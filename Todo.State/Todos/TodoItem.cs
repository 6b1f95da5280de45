using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.Todos;

/// <summary>One todo, as it is stored.</summary>
public sealed record TodoItem
{
    /// <summary>Made by whoever adds the todo, so that adding it twice adds it once.</summary>
    public required Guid Id { get; init; }

    /// <summary>The list that holds the todo. A subtask is always in its parent's list.</summary>
    public required Guid ListId { get; init; }

    /// <summary>The parent, if the todo is a subtask.</summary>
    public Guid? ParentId { get; init; }

    /// <summary>What there is to do. Never blank.</summary>
    public required string Title { get => Content.Title; init => Content = Content with { Title = value }; }

    /// <summary>Whether the todo is ticked.</summary>
    public bool Completed { get; init; }

    /// <summary>The todo's place among its siblings. Ties break by id.</summary>
    public double Order { get; init; }

    /// <summary>When the todo is due.</summary>
    public Due? Due { get; init; }

    /// <summary>How the todo repeats. A repeating todo always has a <see cref="Due"/>.</summary>
    public Repeat? Repeat { get; init; }

    /// <summary>How often the todo has repeated.</summary>
    public int Round { get; init; }

    /// <summary>1 (highest) to 3.</summary>
    public int? Priority { get => Content.Priority; init => Content = Content with { Priority = value }; }

    /// <summary>The tags, without <c>#</c>.</summary>
    public TagSet Tags { get => Content.Tags; init => Content = Content with { Tags = value }; }

    /// <summary>Markdown text.</summary>
    public string? Notes { get => Content.Notes; init => Content = Content with { Notes = value }; }

    /// <summary>When the todo was added.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When the todo last changed.</summary>
    public DateTimeOffset ChangedAt { get; init; }

    /// <summary>When the todo was ticked; null for an open todo.</summary>
    public DateTimeOffset? CompletedAt { get; init; }

    /// <summary>Holds the title, priority, tags and notes.</summary>
    internal TodoContent Content { get; init; } = new("");

    /// <summary>The todo's identity in the file from which it was imported.</summary>
    internal string? Uid { get; init; }

    /// <summary>The repeating todo, if this todo records one of its finished rounds.</summary>
    internal Guid? RecordOf { get; init; }

    /// <summary>When the todo went to the trash.</summary>
    internal DateTimeOffset? DeletedAt { get; init; }

    /// <summary>Whether the todo went to the trash along with its parent, and so is restored with the parent.</summary>
    internal bool DeletedWithParent { get; init; }

    /// <summary>The database version of the commit that last touched the todo.</summary>
    internal long Version { get; init; }

    internal bool IsLive => DeletedAt is null;
}
