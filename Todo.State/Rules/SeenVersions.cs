namespace Todo.State.Rules;

/// <summary>The commits that a person knew of when they made a change.</summary>
/// <param name="Newest">The version that the page showed. All earlier versions count as seen too.</param>
/// <param name="Own">The versions of the page's own earlier changes, which had not been answered yet.</param>
internal sealed record SeenVersions(long Newest, IReadOnlySet<long> Own)
{
    public bool Includes(long version) => version <= Newest || Own.Contains(version);
}
