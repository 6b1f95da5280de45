namespace Todo.State.Rules;

/// <summary>The commits that a person knew of when they made a change.</summary>
/// <param name="Newest">The page showed this version, and so all before it.</param>
/// <param name="Own">The versions of the page's own changes that were still waiting then.</param>
internal sealed record SeenVersions(long Newest, IReadOnlySet<long> Own)
{
    public bool Includes(long version) => version <= Newest || Own.Contains(version);
}
