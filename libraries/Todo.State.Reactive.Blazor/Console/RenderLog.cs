using System.Runtime.CompilerServices;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// One tab's actions, renders and their causes, recorded only while a console is open. Its data is kept on the
/// renderer's context, and is not observable, or counting would cause renders.
/// </summary>
internal sealed class RenderLog(RenderQueue queue, FluxorBridge fluxor, ConsoleWording wording) : IDisposable
{
    public const int MostEntries = 50;

    private readonly SortedDictionary<string, RenderCost> _components = new(StringComparer.Ordinal);
    private readonly List<TimelineEntry> _timeline = [];
    private readonly List<(string Component, string? Key)> _fresh = [];
    private readonly ConditionalWeakTable<ReactiveNode, IReadOnlyList<ReactiveEvent>> _causes = [];
    private IDisposable? _listening;
    private Dictionary<string, object>? _statesBefore;
    private TimelineEntry? _current;
    private string? _lastItemOf;
    private long _lastNumber;
    private long _renderAllCountBefore;
    private int _consoles;
    private bool _inAction;
    private bool _ending;

    /// <summary>The work in hand, and so its render batch, is done. Gives the renders since the last time.</summary>
    public event Action<IReadOnlyList<(string Component, string? Key)>>? Updated;

    public IReadOnlyDictionary<string, RenderCost> Components => _components;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<TimelineEntry> Timeline => _timeline;

    /// <summary>The last entry that changed or rendered anything.</summary>
    public TimelineEntry? Last { get; private set; }

    /// <summary>The last change with fine-grained rendering on, and with it off.</summary>
    public (TimelineEntry? On, TimelineEntry? Off) Experiment { get; private set; }

    public void Open()
    {
        if (_consoles++ > 0)
            return;
        _listening = queue.Graph.Listen(OnGraphEvent);
        queue.Rendered += Record;
        fluxor.Reducing += BeginAction;
        fluxor.Reduced += EndAction;
    }

    public void Close()
    {
        if (--_consoles == 0)
            Dispose();
    }

    public void Reset()
    {
        _components.Clear();
        _timeline.Clear();
        (_current, Last, Experiment) = (null, null, default);
    }

    public RenderReport Report() => new(_components, _timeline);

    public void Dispose()
    {
        _listening?.Dispose();
        queue.Rendered -= Record;
        fluxor.Reducing -= BeginAction;
        fluxor.Reduced -= EndAction;
        (queue.FineGrained, _inAction, _statesBefore) = (true, false, null);
        Reset();
    }

    private Dictionary<string, object> States() =>
        fluxor.Store!.Features.ToDictionary(feature => feature.Key, feature => feature.Value.GetState());

    private void BeginAction(object action)
    {
        _statesBefore = States();
        _ = queue.InvokeAsync(() =>
        {
            _current = new(++_lastNumber, wording.DescribeAction(action), queue.FineGrained) { IsFluxorAction = true };
            (_inAction, _renderAllCountBefore) = (true, queue.RenderAllCount);
        });
    }

    private void EndAction(object action)
    {
        // The console may have been opened by this very action.
        if (Interlocked.Exchange(ref _statesBefore, null) is not { } statesBefore)
            return;

        var changed = States()
            .Select(state => (Before: statesBefore.GetValueOrDefault(state.Key), After: state.Value))
            .Where(state => state.Before is not null && !ReferenceEquals(state.Before, state.After))
            .ToList();
        _ = queue.InvokeAsync(() =>
        {
            _inAction = false;
            if (_current is not { IsFluxorAction: true } entry)
                return;

            EndSoon();
            var changes = changed.SelectMany(state => wording.DescribeChanges(action, state.Before!, state.After));
            foreach (var change in changes.Take(TimelineEntry.MostChanges + 1))
                entry.AddChange(change);
            if (entry.Changes.Count > 0 || wording.ListsIdleActions)
                Keep(entry);

            // With the experiment off, a change that no component observes renders them all too.
            if (!queue.FineGrained && entry.Changes.Count > 0 && queue.RenderAllCount == _renderAllCountBefore)
                queue.RenderAll();
        });
    }

    private void OnGraphEvent(ReactiveEvent happened)
    {
        if (happened.Node is Reaction)
            _causes.AddOrUpdate(happened.Node, happened.Causes);
        else if (happened.Causes.Count == 0 && happened.Node.Sources.Count == 0 && happened.After is not Signal)
            _ = queue.InvokeAsync(() => RecordSet(happened));
    }

    /// <summary>An observable was set. During an action, the action's own changes already say so.</summary>
    private void RecordSet(ReactiveEvent change)
    {
        if (_inAction || _consoles == 0)
            return;
        if (_current is { IsFluxorAction: true, Changes.Count: 0, Cost.Renders: 0 })
            _current = null;

        // A collection reports a change for the item that is observed, and then once more for itself.
        var isRepeat = _current is not null && change.Node.Key is null && change.Node.Name == _lastItemOf;
        _lastItemOf = change.Node.Key is null ? null : change.Node.Name;
        var entry = _current ??= new(++_lastNumber, "An observable was set", queue.FineGrained);
        if (!isRepeat && entry.Changes.Count <= TimelineEntry.MostChanges)
            entry.AddChange(Describe(change));
        Keep(entry);
    }

    private void Record(ObservedRender render)
    {
        var (name, component) = (render.Component.Name!, render.Component);
        var key = component.Key is Guid or string or int or long ? component.Key.ToString() : null;
        var wasted = render.Before is not null && RenderOutput.Same(render.Before, render.After);
        var entry = _current ??= new(++_lastNumber, "Blazor rendered", queue.FineGrained);

        _components[name] = _components.GetValueOrDefault(name).Plus(wasted, render.Time);
        _fresh.Add((name, key));
        entry.AddRender(wasted, render.Time, Note);
        Keep(entry);

        RenderNote Note() => new(name, key, $"{name} {Reason(render)}", wasted) { Tracker = component.Number };
    }

    private string Reason(ObservedRender render)
    {
        if (render.Before is null)
            return "was added to the page";
        if (render.Component.Reaction is { } own && _causes.TryGetValue(own, out var causes) && causes.Count > 0)
            return $"read {string.Join("; ", causes.Take(TimelineEntry.MostChanges).Select(Describe).Distinct())}";

        return render.Trigger switch
        {
            RenderTrigger.Parameters => "got new parameters",
            RenderTrigger.RenderAll => "was told to render, as fine-grained rendering is off",
            RenderTrigger.LooseRead => "has child content that read a changed value; <Observe> would render that alone",
            _ => "handled an event, or called StateHasChanged",
        };
    }

    private string Describe(ReactiveEvent change) =>
        $"{wording.DescribeNode(change.Node)}: {wording.DescribeDifference(change.Before, change.After)}";

    private void Keep(TimelineEntry entry)
    {
        if (_timeline.LastOrDefault() != entry)
            _timeline.Add(entry);
        if (_timeline.Count > MostEntries)
            _timeline.RemoveAt(0);
        if (entry.Changes.Count > 0 || entry.Cost.Renders > 0)
            Last = entry;
        if (entry.Changes.Count > 0)
            Experiment = entry.FineGrained ? (entry, Experiment.Off) : (Experiment.On, entry);
        EndSoon();
    }

    private void EndSoon()
    {
        if (!_ending)
            _ = EndAsync();

        async Task EndAsync()
        {
            _ending = true;
            await Task.Yield();
            _ending = false;
            if (!_inAction)
                _current = null;
            List<(string, string?)> renders = [.. _fresh];
            _fresh.Clear();
            Updated?.Invoke(renders);
        }
    }
}
