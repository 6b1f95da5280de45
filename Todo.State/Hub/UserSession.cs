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

    /// <summary>Whether <see cref="Current"/> lacks todos that have yet to be read from the database.</summary>
    public bool IsBehind { get; set; } = true;

    /// <summary>The reading of those todos, which all of the person's tabs and requests share.</summary>
    public Task Loading { get; set; } = Task.CompletedTask;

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
        if (workspace == _current)
            return;
        _current = workspace;
        foreach (var subscription in _subscriptions)
        {
            if (subscription != sender)
                subscription.Wake();
        }
    }
}
