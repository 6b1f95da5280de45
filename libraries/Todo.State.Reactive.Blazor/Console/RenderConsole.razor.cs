using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Shows which observer components of its tab render, why, and what they observe. It records for as long as it is in
/// the page, and brings its own styles and script.
/// </summary>
public sealed partial class RenderConsole
{
    private const string AssetFolder = "_content/Todo.State.Reactive.Blazor";

    private Observable<Signal> _news = null!;
    private long _chosen;
    private bool _isInteractive;
    private bool _missedNews;
    private bool _isOpen;

    /// <summary>More classes for the console's element.</summary>
    [Parameter]
    public string? Class { get; set; }

    /// <summary>Gives the console a close button. The handler must take the console out of the page.</summary>
    [Parameter]
    public EventCallback OnClose { get; set; }

    /// <summary>
    /// Called after each batch of renders, with each component's name and its first parameter, if that is a string, a
    /// whole number or a <see cref="Guid"/>.
    /// </summary>
    [Parameter]
    public Action<IReadOnlyList<(string Component, string? Key)>>? OnRenders { get; set; }

    private protected override string? CountedAs => null;

    [Inject]
    private IServiceProvider Scope { get; set; } = null!;

    private RenderLog Log => field ??= ObserverSetup.Require<RenderLog>(Scope);

    private RenderQueue Queue => field ??= ObserverSetup.Require<RenderQueue>(Scope);

    private ConsoleWording Wording => field ??= ObserverSetup.Require<ConsoleWording>(Scope);

    private ComponentCensus Census => field ??= ObserverSetup.Require<ComponentCensus>(Scope);

    private string RootName => ObserverSetup.Require<FluxorBridge>(Scope).Store is null ? "State" : "Fluxor store";

    /// <inheritdoc/>
    public override void Dispose()
    {
        if (_isOpen)
        {
            Log.Updated -= Update;
            Log.Close();
        }

        _isOpen = false;
        base.Dispose();
    }

    /// <inheritdoc/>
    protected override void OnInitialized()
    {
        _news = Graph.Observable(default(Signal), "render log");
        Log.Updated += Update;
        Log.Open();
        _isOpen = true;
    }

    /// <inheritdoc/>
    protected override void OnAfterRender(bool firstRender)
    {
        // Prerendering never gets here. Its page is written once, so the console must not render again there.
        _isInteractive = true;
        if (firstRender && _missedNews)
            _news.Raise(Graph);
    }

    private void Update(IReadOnlyList<(string Component, string? Key)> renders)
    {
        _missedNews = !_isInteractive;
        if (!_isInteractive)
            return;
        if (renders.Count > 0)
            OnRenders?.Invoke(renders);
        _news.Raise(Graph);
    }

    private void Switch(ChangeEventArgs change) => Queue.FineGrained = change.Value is true;

    private async Task SaveAsync()
    {
        var json = JsonSerializer.Serialize(Log.Report(), RenderReportJson.Default.RenderReport);
        var js = ObserverSetup.Require<IJSRuntime>(Scope);
        try
        {
            await using var module =
                await js.InvokeAsync<IJSObjectReference>("import", $"./{AssetFolder}/render-console.js");
            await module.InvokeVoidAsync("save", "renders.json", json);
        }
        catch (JSDisconnectedException)
        {
            // The tab has gone, and nobody is left to save for.
        }
    }

    /// <summary>Of several components with one name, the one that rendered last is the one of interest.</summary>
    private void Choose(string name)
    {
        var numbers = Queue.Counted.Where(each => each.Name == name).Select(each => each.Number).ToList();
        _chosen = Log.Timeline.Reverse()
            .SelectMany(entry => entry.Renders)
            .Select(render => render.Tracker)
            .FirstOrDefault(numbers.Contains, numbers.FirstOrDefault());
    }

    private IEnumerable<(string Name, RenderCost Cost)> Counts(List<RenderTracker> components) => components
        .Select(component => component.Name!)
        .Union(Log.Components.Keys)
        .Select(name => (Name: name, Cost: Log.Components.GetValueOrDefault(name)))
        .OrderByDescending(row => row.Cost.Renders)
        .ThenBy(row => row.Name, StringComparer.Ordinal);

    /// <summary>Null where the value would add nothing to the node's name.</summary>
    private string? ValueOf(ReactiveNode node)
    {
        if (node is Reaction || node.LastValue is Signal)
            return null;
        var value = Wording.DescribeValue(node.LastValue);
        return Wording.DescribeNode(node).EndsWith($" {value}", StringComparison.Ordinal) ? null : value;
    }

    private static string KindOf(ReactiveNode node) =>
        node is Reaction ? "component" : node.Sources.Count > 0 ? "computed" : "observable";

    private static string Summary(TimelineEntry? entry, string position) => entry is null
        ? $"Switch it {position} and change something."
        : $"{entry.Action}: {Renders(entry.Cost)}, {entry.Cost.Wasted} wasted, {Milliseconds(entry.Cost)}\u00A0ms";

    private static string Words(RenderNote render) => render.Wasted ? $"{render.Reason} (wasted)" : render.Reason;

    private static string Renders(RenderCost cost) => cost.Renders == 1 ? "1 render" : $"{cost.Renders} renders";

    private static string Milliseconds(RenderCost cost) =>
        cost.Milliseconds.ToString("0.00", CultureInfo.InvariantCulture);
}
