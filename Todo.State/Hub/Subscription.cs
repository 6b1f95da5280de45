using System.Threading.Channels;
using Todo.State.Snapshots;
using Todo.State.Views;

namespace Todo.State.Hub;

/// <summary>
/// Follows a person's workspace. The hub never calls into a subscriber: it only fills a one-slot channel, so a slow
/// subscriber skips to the newest workspace and holds nobody up.
/// </summary>
internal sealed class Subscription(UserSession session) : IDisposable
{
    private readonly Channel<bool> _wake =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public Workspace Current => session.Current;

    public ViewIndexes Indexes => session.Indexes;

    /// <summary>Waits until <see cref="Current"/> may have changed. False once the subscription has ended.</summary>
    public async ValueTask<bool> WaitAsync(CancellationToken cancel = default)
    {
        var open = await _wake.Reader.WaitToReadAsync(cancel);
        _wake.Reader.TryRead(out _);
        return open;
    }

    public void Wake() => _wake.Writer.TryWrite(true);

    public void Dispose()
    {
        session.Unsubscribe(this);
        _wake.Writer.TryComplete();
    }
}
