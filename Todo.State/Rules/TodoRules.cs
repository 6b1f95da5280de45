using Todo.State.Commands;
using Todo.State.Snapshots;

namespace Todo.State.Rules;

/// <summary>The one set of rules, for the page, the API, the importers and the tests.</summary>
internal static class TodoRules
{
    /// <summary>Pure: gives the changes that a command makes, or a refusal.</summary>
    public static Outcome Decide(Workspace workspace, Command command, DecisionContext context)
    {
        try
        {
            var draft = new Draft(workspace, context with { Zone = command.Zone ?? context.Zone }, command.GivenAt);
            command.Decide(draft);
            var changes = draft.Changes();
            Structure.Check(draft, changes);
            return new(changes);
        }
        catch (RefusedException refused)
        {
            return new(refused.Refusal);
        }
    }
}

/// <summary>What the rules need to know from outside the workspace.</summary>
/// <param name="Now">The time.</param>
/// <param name="Zone">The zone for a command that names none.</param>
/// <param name="Version">The version that the commit will have.</param>
/// <param name="UsedIds">Those of the command's new ids that the database knows already.</param>
internal sealed record DecisionContext(DateTimeOffset Now, string Zone, long Version, IReadOnlyDictionary<Guid, IdUse> UsedIds)
{
    /// <summary>Null for a command that applies to the todos as they are now.</summary>
    public SeenVersions? Seen { get; init; }
}

internal enum IdUse
{
    Stored = 1,
    Removed = 2,
}
