namespace Todo.State.Rules;

/// <summary>What the rules need to know from outside the workspace.</summary>
/// <param name="Now">The time.</param>
/// <param name="Zone">The zone for a command that names none.</param>
/// <param name="Version">The version that the commit will have.</param>
/// <param name="UsedIds">The command's new ids that the database knows already.</param>
internal sealed record DecisionContext(
    DateTimeOffset Now, string Zone, long Version, IReadOnlyDictionary<Guid, IdUse> UsedIds)
{
    /// <summary>What the sender had seen. Null for a command that applies to the todos as they are now.</summary>
    public SeenVersions? Seen { get; init; }
}

/// <summary>Whether an id belongs to a stored row, or to one that was removed for good.</summary>
internal enum IdUse
{
    Stored = 1,
    Removed = 2,
}
