namespace Todo.Web.Accounts;

/// <summary>A tab or an event stream that <see cref="SessionMonitor"/> is watching.</summary>
internal sealed class WatchedSession(Guid? credentialId, Action<WatchedSession> stopWatching) : IDisposable
{
    // Never disposed: the source has no timer, and a check that is under way may still cancel it.
    private readonly CancellationTokenSource _ended = new();

    /// <summary>Null for someone who came in while there were no accounts.</summary>
    public Guid? CredentialId => credentialId;

    public CancellationToken Ended => _ended.Token;

    /// <summary>
    /// Cancels <see cref="Ended"/> at once, but runs its callbacks on another thread, so that a stalled or failing tab
    /// does not hold up the monitor.
    /// </summary>
    public void End() => _ = _ended.CancelAsync();

    public void Dispose() => stopWatching(this);
}
