namespace Todo.State.Rules;

/// <summary>The commits that a person knew of when they made a change.</summary>
/// <param name="Newest">The version that the page showed. All earlier versions count as seen too.</param>
/// <param name="Own">The versions of the page's own earlier changes, which had not been answered yet.</param>
internal sealed record SeenVersions(long Newest, IReadOnlySet<long> Own)
{
    /// <summary>
    /// Those of <see cref="Own"/> that changed a todo after someone else had. They do not count as seen, since the todo
    /// now has their version and still holds the other person's change.
    /// </summary>
    public IReadOnlySet<long> OverUnseen { get; init; } = new HashSet<long>();

    public bool Includes(long version) => version <= Newest || (Own.Contains(version) && !OverUnseen.Contains(version));
}
