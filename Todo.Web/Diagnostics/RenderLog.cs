using System.Runtime.CompilerServices;
using Todo.State.Reactive;
using Todo.State.Store;
using Todo.Web.Reactive;

namespace Todo.Web.Diagnostics;

/// <summary>
/// One tab's renders and their causes, recorded only while its console is open. It lives outside the store, or
/// counting would cause renders; the console learns of news through <see cref="Revision"/>, once the batch is over.
/// </summary>
internal sealed class RenderLog(IServiceProvider tab) : IDisposable
{
    public const int MostEntries = 50;
    public const int MostRendersInEntry = 25;

    private readonly SortedDictionary<string, Cost> _components = new(StringComparer.Ordinal);
    private readonly Queue<TimelineEntry> _timeline = new();
    private readonly List<(string Component, string? Key)> _fresh = [];
    private readonly ConditionalWeakTable<ReactiveNode, IReadOnlyList<ReactiveEvent>> _causes = [];
    private IDisposable? _listening;
    private Observable<bool>? _open;
    private Observable<long>? _revision;
    private Reaction? _renderAll;
    private TimelineEntry? _current;
    private long _lastNumber;
    private bool _announcing;

    /// <summary>The renders since it was last raised.</summary>
    public event Action<IReadOnlyList<(string Component, string? Key)>>? Rendered;

    public bool IsRecording { get; private set; }

    public Observable<bool> Open => _open ??= Store.Graph.Observable(false, "console is open");

    public Observable<long> Revision => _revision ??= Store.Graph.Observable(0L, "render log");

    public bool FineGrained => _renderAll is null;

    public IReadOnlyDictionary<string, Cost> Components => _components;

    /// <summary>Oldest first.</summary>
    public IReadOnlyCollection<TimelineEntry> Timeline => _timeline;

    /// <summary>What the last change to the data cost with fine-grained rendering on, and with it off.</summary>
    public (TimelineEntry? On, TimelineEntry? Off) LastChange { get; private set; }

    // Fluxor makes its middleware, and so this log, before the store that stands on it can be made.
    private TodoStore Store => field ??= tab.GetRequiredService<TodoStore>();

    private RenderQueue Queue => field ??= tab.GetRequiredService<RenderQueue>();

    public void SetOpen(bool open)
    {
        if (open == IsRecording)
            return;
        IsRecording = open;
        _listening?.Dispose();
        _listening = open ? Store.Graph.Listen(happened => _causes.AddOrUpdate(happened.Node, happened.Causes)) : null;
        Queue.Listener = open ? Record : null;
        SetFineGrained(true);
        Reset();
        Open.Value = open;
    }

    /// <summary>Off, every component is told of every change, as under one <c>FluxorComponent</c> for the whole page.</summary>
    public void SetFineGrained(bool on)
    {
        _renderAll?.Dispose();
        _renderAll = null;
        if (!on)
        {
            _renderAll = Store.Graph.Reaction(reaction =>
            {
                Watch(reaction);
                foreach (var observer in Queue.Mounted.Where(observer => observer.IsCounted))
                    Queue.Add(observer);
            }, "render everything");
            Watch(_renderAll);
        }

        Revision.Value++;

        void Watch(Reaction reaction) => reaction.Track(() => _ = Store.Observables.Workspace.Value);
    }

    public void Reset()
    {
        _components.Clear();
        _timeline.Clear();
        (_current, LastChange) = (null, default);
        Revision.Value++;
    }

    /// <summary>The renders from now to the end of the batch are this action's.</summary>
    public TimelineEntry Begin(string action) => _current = new(++_lastNumber, action, FineGrained);

    /// <summary>Puts an entry on the timeline, if it is not there yet. An action that does nothing never gets there.</summary>
    public void Keep(TimelineEntry entry)
    {
        if (!_timeline.Contains(entry))
            _timeline.Enqueue(entry);
        if (_timeline.Count > MostEntries)
            _timeline.Dequeue();
        if (entry.ChangedData)
            LastChange = entry.FineGrained ? (entry, LastChange.Off) : (LastChange.On, entry);
        EndSoon();
    }

    /// <summary>Ends the current entry once the work in hand, and so the render batch, is done.</summary>
    public void EndSoon()
    {
        if (_announcing || Queue.Mounted.FirstOrDefault() is not { } any)
            return;
        _announcing = true;
        _ = any.Dispatcher.InvokeAsync(async () =>
        {
            await Task.Yield();
            (_announcing, _current) = (false, null);
            if (_fresh.Count > 0)
                Rendered?.Invoke([.. _fresh]);
            _fresh.Clear();
            Revision.Value++;
        });
    }

    private void Record(ObservedRender render)
    {
        var (observer, time, before, after) = render;
        var causes = _causes.TryGetValue(observer.Reaction, out var found) ? found : [];
        var (name, key) = (observer.Reaction.Name, observer.Key is Guid or string ? observer.Key.ToString() : null);
        var wasted = before is not null && RenderOutput.Same(before, after);
        var entry = _current ?? Begin("A component's own state");
        _components[name] = _components.GetValueOrDefault(name).Plus(wasted, time);
        _fresh.Add((name, key));
        entry.Cost = entry.Cost.Plus(wasted, time);
        if (entry.Renders.Count >= MostRendersInEntry)
            return;

        var changes = causes.Select(cause => Explain.Change(cause, Store.State.Workspace));
        var reason = before is null ? $"{name} was added to the page"
            : causes.Count > 0 ? $"{name} read {string.Join("; ", changes)}"
            : FineGrained ? $"{name} got new parameters"
            : $"{name} was told to render, as fine-grained rendering is off";
        entry.Renders.Add(new(name, key, reason, wasted) { Observer = observer.Number });
        Keep(entry);
    }

    public RenderReport Report() => new(_components, [.. _timeline]);

    public void Dispose() => _renderAll?.Dispose();
}
