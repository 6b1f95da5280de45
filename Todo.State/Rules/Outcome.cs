using Todo.State.Snapshots;

namespace Todo.State.Rules;

/// <summary>What came of a command: it is on disk, or it was refused and nothing changed.</summary>
public sealed class Outcome
{
    internal Outcome(ChangeSet changes) => (Changes, HadEffect) = (changes, !changes.IsEmpty);

    internal Outcome(Refusal refusal) => Refusal = refusal;

    /// <summary>Why nothing changed; null when the command was carried out.</summary>
    public Refusal? Refusal { get; }

    internal ChangeSet Changes { get; } = ChangeSet.None;

    /// <summary>Whether the command changed anything: now, or for a repeat when it first arrived.</summary>
    internal bool HadEffect { get; init; }
}

/// <summary>Why a command changed nothing.</summary>
/// <param name="Kind">The kind of cause.</param>
/// <param name="Message">The cause, in words for the user.</param>
/// <param name="Field">The field at fault, as the HTTP API names it.</param>
public sealed record Refusal(RefusalKind Kind, string Message, string? Field = null);

/// <summary>The kinds of cause for a refusal.</summary>
public enum RefusalKind
{
    /// <summary>A value is wrong, or past a limit.</summary>
    Invalid,

    /// <summary>The todo or list does not exist, or the sender may not see it.</summary>
    NotFound,

    /// <summary>The sender may see it but not change it.</summary>
    Forbidden,

    /// <summary>It clashes with what someone else has done.</summary>
    Conflict,

    /// <summary>The todo is no longer at the version that the sender named.</summary>
    Stale,

    /// <summary>Too many changes are waiting. Try again shortly.</summary>
    Busy,

    /// <summary>The database is locked, full or out of reach.</summary>
    Unavailable,
}
