using Microsoft.AspNetCore.Components.Rendering;
using Todo.State.Store;

namespace Todo.Web.Reactive;

/// <summary>One render: how long it took, and the output before and after it.</summary>
internal readonly record struct ObservedRender(
    Observer Observer,
    TimeSpan Time,
    RenderTreeBuilder? Before,
    RenderTreeBuilder After);

/// <summary>
/// Turns the observers that one change has touched into one render batch. Outside an event handler Blazor makes a batch
/// of each request, but a request made during a render joins that render's batch. So only the first is asked, and as it
/// renders it asks the rest. Parents go first, so a line that is being removed is disposed and never rendered.
/// </summary>
internal sealed class RenderQueue
{
    private readonly Lock _lock = new();
    private readonly HashSet<Observer> _mounted = [];
    private readonly SortedSet<Observer> _waiting =
        new(Comparer<Observer>.Create((a, b) => a.Number.CompareTo(b.Number)));
    private long _lastNumber;

    public RenderQueue(TodoStore store) => store.Graph.Settled += StartBatch;

    public IReadOnlyCollection<Observer> Mounted => _mounted;

    /// <summary>Told of every render, while the render console is open.</summary>
    public Action<ObservedRender>? Listener { get; set; }

    public long Mount(Observer observer)
    {
        _mounted.Add(observer);
        return ++_lastNumber;
    }

    public void Unmount(Observer observer)
    {
        _mounted.Remove(observer);
        lock (_lock)
            _waiting.Remove(observer);
    }

    public void Add(Observer observer)
    {
        lock (_lock)
            _waiting.Add(observer);
    }

    /// <summary>Called by an observer that has begun to render.</summary>
    public void JoinBatch()
    {
        Observer[] waiting;
        lock (_lock)
        {
            if (_waiting.Count == 0)
                return;
            waiting = [.. _waiting];
            _waiting.Clear();
        }

        foreach (var observer in waiting)
            observer.RequestRender();
    }

    private void StartBatch() => _ = First()?.Dispatcher.InvokeAsync(() => First()?.RequestRender());

    private Observer? First()
    {
        lock (_lock)
            return _waiting.Min;
    }
}
