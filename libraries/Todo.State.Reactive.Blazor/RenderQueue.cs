namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Turns the components that one change has touched into one render batch. Outside an event handler Blazor makes a
/// batch of each request, but a request made during a render joins that render's batch. So the first is asked, and as
/// it renders it asks the rest. Parents go first, so a row that is being removed is disposed and never rendered.
/// </summary>
internal sealed class RenderQueue : IDisposable
{
    private readonly Lock _lock = new();
    private readonly HashSet<RenderTracker> _mounted = [];
    private readonly SortedSet<RenderTracker> _waiting =
        new(Comparer<RenderTracker>.Create((a, b) => a.Number.CompareTo(b.Number)));

    // These two are used on the renderer's context only.
    private readonly List<RenderTracker> _asked = [];
    private readonly List<RenderTracker> _failed = [];
    private long _lastNumber;

    public RenderQueue(ReactiveGraph graph)
    {
        Graph = graph;
        graph.Settled += StartBatch;
    }

    /// <summary>A component that is counted has rendered.</summary>
    public event Action<ObservedRender>? Rendered;

    public ReactiveGraph Graph { get; }

    /// <summary>The observer whose markup is running.</summary>
    public RenderTracker? Rendering { get; set; }

    /// <summary>The console's experiment: when this is false, what makes one component stale makes all so.</summary>
    public bool FineGrained { get; set; } = true;

    /// <summary>How often the experiment has made all components stale.</summary>
    public long RenderAllCount { get; private set; }

    /// <summary>The components in the page that are counted, parents first.</summary>
    public List<RenderTracker> Counted
    {
        get
        {
            lock (_lock)
                return [.. _mounted.Where(each => each.Name is not null).OrderBy(each => each.Number)];
        }
    }

    public long NextNumber() => Interlocked.Increment(ref _lastNumber);

    public void Mount(RenderTracker component)
    {
        lock (_lock)
            _mounted.Add(component);
    }

    public void Unmount(RenderTracker component)
    {
        lock (_lock)
            _mounted.Remove(component);
    }

    /// <summary>Runs work on the renderer's context: at once if that is free, or if nothing is rendered.</summary>
    public Task InvokeAsync(Action work)
    {
        RenderTracker? any;
        lock (_lock)
            any = _mounted.FirstOrDefault() ?? _waiting.Min;
        if (any is not null)
            return any.InvokeAsync(work);
        work();
        return Task.CompletedTask;
    }

    public void Add(RenderTracker component)
    {
        lock (_lock)
            _waiting.Add(component);
    }

    /// <summary>Renders every counted component. Call it on the renderer's context.</summary>
    public void RenderAll()
    {
        AddAll();
        RenderWaiting();
    }

    /// <summary>Called by a component whose markup has run, while its batch is still open.</summary>
    public void Finish(ObservedRender render)
    {
        if (render.Component.Name is not null)
            Rendered?.Invoke(render);
        AskWaiting();
    }

    /// <summary>Called during a batch. The component renders again after it, if it is still in the page.</summary>
    public void RetryAfterBatch(RenderTracker component)
    {
        _failed.Add(component);
        _ = AfterBatchAsync();
    }

    public void Dispose() => Graph.Settled -= StartBatch;

    private void StartBatch()
    {
        bool anyCounted;
        lock (_lock)
        {
            if (_waiting.Count == 0)
                return;
            anyCounted = !FineGrained && _waiting.Any(each => each.Name is not null);
        }

        _ = InvokeAsync(anyCounted ? RenderAll : RenderWaiting);
    }

    private void AddAll()
    {
        RenderAllCount++;
        foreach (var component in Counted)
        {
            component.MarkStale(RenderTrigger.RenderAll);
            Add(component);
        }
    }

    private void RenderWaiting()
    {
        AskWaiting();
        _asked.RemoveAll(component => !component.IsStale);
        if (_asked.Count > 0 || _failed.Count > 0)
            _ = AfterBatchAsync();
    }

    private void AskWaiting()
    {
        while (TakeFirst() is { } component)
        {
            // A row's selector often throws because the row's item is gone. Its parent may be about to remove it
            // through a plain component, which renders later in the batch, so the row waits until the batch is over.
            if (component.HasFailed)
            {
                _failed.Add(component);
                continue;
            }

            _asked.Add(component);
            component.RequestRender();
        }
    }

    private async Task AfterBatchAsync()
    {
        await Task.Yield();
        RenderTracker[] failed = [.. _failed];
        _failed.Clear();
        foreach (var component in failed)
            component.Retry();

        // Blazor ignores a request from a component that it has removed. Such a one is still here if it implements
        // IAsyncDisposable, or hides Dispose, since Blazor then never calls ours.
        RenderTracker[] silent = [.. _asked.Concat(failed).Where(component => component.IsStale)];
        _asked.Clear();
        foreach (var component in silent)
            component.Unsubscribe();
    }

    private RenderTracker? TakeFirst()
    {
        lock (_lock)
        {
            var first = _waiting.Min;
            if (first is not null)
                _waiting.Remove(first);
            return first;
        }
    }
}
