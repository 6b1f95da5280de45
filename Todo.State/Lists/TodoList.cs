using System.Collections.Immutable;

namespace Todo.State.Lists;

/// <summary>A list, without its todos.</summary>
public sealed record TodoList
{
    /// <summary>What a default list is called until its owner renames it.</summary>
    internal const string DefaultName = "Inbox";

    /// <summary>Made by whoever adds the list.</summary>
    public required Guid Id { get; init; }

    /// <summary>Never blank.</summary>
    public required string Name { get; init; }

    /// <summary>The list's place in the sidebar.</summary>
    public double Order { get; init; }

    /// <summary>Whether the list takes its owner's todos that name no list. A default list cannot be deleted.</summary>
    public bool IsDefault { get; init; }

    internal Guid OwnerId { get; init; }

    /// <summary>The people with whom the list is shared. Never holds the owner.</summary>
    internal ImmutableDictionary<Guid, Role> Members { get; init; } = ImmutableDictionary<Guid, Role>.Empty;

    /// <summary>When the list went to the trash, with all of its todos.</summary>
    internal DateTimeOffset? DeletedAt { get; init; }

    /// <summary>The database version of the commit that last touched the list itself.</summary>
    internal long Version { get; init; }
}
