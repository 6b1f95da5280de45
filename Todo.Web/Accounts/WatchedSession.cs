namespace Todo.Web.Accounts;

/// <summary>A tab or an event stream that <see cref="SessionMonitor"/> is watching.</summary>
internal sealed class WatchedSession(Guid? credentialId, Action<WatchedSession> leave) : IDisposable
{
    // Never disposed: it has no timer, and a check that is under way may still end it.
    private readonly CancellationTokenSource _ended = new();

    /// <summary>Null for someone who came in while there were no accounts.</summary>
    public Guid? CredentialId => credentialId;

    public CancellationToken Ended => _ended.Token;

    /// <summary>Marks the token at once and runs its callbacks elsewhere, so that a stalled or failing tab does not hold up the watch.</summary>
    public void End() => _ = _ended.CancelAsync();

    public void Dispose() => leave(this);
}
