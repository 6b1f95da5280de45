using Todo.State.Rules;

namespace Todo.State.Commands;

/// <summary>
/// A change that someone asks for. It is plain data, and in a tab it is a Fluxor action. It states a result rather
/// than a step, so sending it twice does no harm.
/// </summary>
public abstract record Command
{
    private protected Command()
    {
    }

    /// <summary>The sender's IANA zone, which says what day it is. Without one it is the server's.</summary>
    internal string? Zone { get; init; }

    /// <summary>When the sender gave it, if it may have waited to be sent.</summary>
    internal DateTimeOffset? GivenAt { get; init; }

    /// <summary>Set for a change from the page. A second arrival with the same id gets the first one's answer.</summary>
    internal ChangeOrigin? Origin { get; init; }

    /// <summary>Whether the command asks <see cref="Draft.WasSeen"/>, which costs the writer a query.</summary>
    internal virtual bool NeedsSeenVersions => false;

    /// <summary>The ids that it would create. The writer looks them up, since they may be in use outside the sender's lists.</summary>
    internal virtual IEnumerable<Guid> NewIds => [];

    /// <summary>Writes the changes into the draft, or throws <see cref="RefusedException"/>.</summary>
    internal abstract void Decide(Draft draft);
}
