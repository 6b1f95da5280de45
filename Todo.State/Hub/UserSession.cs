using System.Collections.Immutable;
using Todo.State.Snapshots;
using Todo.State.Views;

namespace Todo.State.Hub;

/// <summary>One person's state in this process: their newest workspace, and what all of their tabs share.</summary>
internal sealed class UserSession(Guid user)
{
    private volatile Workspace _current = Workspace.Empty;
    private ImmutableArray<Subscription> _subscriptions = [];

    public Guid User => user;

    public Workspace Current => _current;

    public ViewIndexes Indexes { get; } = new();

    public int Subscribers => _subscriptions.Length;

    /// <summary>The <see cref="ListCache.ListsVersion"/> that <see cref="Current"/> was built at.</summary>
    public long ListsVersion { get; set; } = -1;

    public DateTimeOffset LastUsed { get; set; }

    public Subscription Subscribe()
    {
        var subscription = new Subscription(this);
        ImmutableInterlocked.Update(ref _subscriptions, all => all.Add(subscription));
        return subscription;
    }

    public void Unsubscribe(Subscription subscription) =>
        ImmutableInterlocked.Update(ref _subscriptions, all => all.Remove(subscription));

    /// <summary>Wakes every subscriber but the sender, which learns of its own change from the outcome.</summary>
    public void Publish(Workspace workspace, Subscription? sender)
    {
        if (workspace == _current || HoldsTheSame(workspace))
            return;
        _current = workspace;
        foreach (var subscription in _subscriptions)
        {
            if (subscription != sender)
                subscription.Wake();
        }
    }

    /// <summary>A change to anyone's lists rebuilds every workspace, and most come out as they were.</summary>
    private bool HoldsTheSame(Workspace workspace) =>
        workspace.User == _current.User
        && workspace.Lists.SequenceEqual(_current.Lists)
        && workspace.DeletedLists.SequenceEqual(_current.DeletedLists);
}
