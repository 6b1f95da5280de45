using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.Todos;

/// <summary>One todo, as it is stored.</summary>
public sealed record TodoItem
{
    /// <summary>Made by whoever adds the todo, so that adding it twice adds it once.</summary>
    public required Guid Id { get; init; }

    /// <summary>The list that holds it. A subtask is always in its parent's list.</summary>
    public required Guid ListId { get; init; }

    /// <summary>The todo of which it is a subtask.</summary>
    public Guid? ParentId { get; init; }

    /// <summary>What there is to do. Never blank.</summary>
    public required string Title { get => Content.Title; init => Content = Content with { Title = value }; }

    /// <summary>Whether it is ticked.</summary>
    public bool Completed { get; init; }

    /// <summary>Its place among its siblings. Ties break by id.</summary>
    public double Order { get; init; }

    /// <summary>When it is due.</summary>
    public Due? Due { get; init; }

    /// <summary>How it repeats. A repeating todo always has a <see cref="Due"/>.</summary>
    public Repeat? Repeat { get; init; }

    /// <summary>How often it has repeated.</summary>
    public int Round { get; init; }

    /// <summary>1 (highest) to 3.</summary>
    public int? Priority { get => Content.Priority; init => Content = Content with { Priority = value }; }

    /// <summary>Its tags, without <c>#</c>.</summary>
    public TagSet Tags { get => Content.Tags; init => Content = Content with { Tags = value }; }

    /// <summary>Markdown text.</summary>
    public string? Notes { get => Content.Notes; init => Content = Content with { Notes = value }; }

    /// <summary>When it was added.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When it last changed.</summary>
    public DateTimeOffset ChangedAt { get; init; }

    /// <summary>When it was ticked; null while it is open.</summary>
    public DateTimeOffset? CompletedAt { get; init; }

    /// <summary>Holds the title, priority, tags and notes.</summary>
    internal TodoContent Content { get; init; } = new("");

    /// <summary>What identifies it in the file that it was imported from.</summary>
    internal string? Uid { get; init; }

    /// <summary>When it went to the trash.</summary>
    internal DateTimeOffset? DeletedAt { get; init; }

    /// <summary>It went to the trash because its parent did, and comes back with it.</summary>
    internal bool DeletedWithParent { get; init; }

    /// <summary>The database version of the commit that last touched it.</summary>
    internal long Version { get; init; }

    internal bool IsLive => DeletedAt is null;
}
