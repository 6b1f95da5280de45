using System.Collections.Immutable;
using Fluxor;
using Fluxor.Blazor.Web.Components;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Todo.State.Reactive.Blazor;

// A renderer of our own is the only way to click, and to count renders, with no browser or test library in the time.
#pragma warning disable BL0006

namespace Todo.Benchmarks;

/// <summary>A click on one of 1,000 rows of a plain Fluxor app, with three ways to subscribe a row.</summary>
internal static class RowsBenchmark
{
    public const int Rows = 1000;

    public static async Task RunAsync()
    {
        await using ClickingRenderer select = await ShowAsync<SelectRow>(),
            wholeState = await ShowAsync<WholeStateRow>(),
            selection = await ShowAsync<SelectionRow>();
        var times = await Measure.InTurnsAsync(
            30, Clicks(select, renders: 1), Clicks(wholeState, renders: Rows), Clicks(selection, renders: 1));
        Report.Ratio("A click among 1,000 rows with `Select`", times[0], "`FluxorComponent`", times[1]);
        Report.Ratio("A click among 1,000 rows with `Select`", times[0], "`IStateSelection`", times[2]);
    }

    private static async Task<ClickingRenderer> ShowAsync<TRow>()
        where TRow : IComponent
    {
        var services = new ServiceCollection()
            .AddFluxor(options => options.ScanTypes(typeof(RowsState), typeof(RowsReducers)))
            .AddObservers()
            .BuildServiceProvider();
        await services.GetRequiredService<IStore>().InitializeAsync();
        var renderer = new ClickingRenderer(services);
        await renderer.Dispatcher.InvokeAsync(renderer.ShowAsync<RowList<TRow>>);
        return renderer;
    }

    private static Func<Task<double>> Clicks(ClickingRenderer renderer, int renders)
    {
        const int InSample = 100;
        var random = new Random(1);
        return async () => await Measure.TimeAsync(() => renderer.Dispatcher.InvokeAsync(async () =>
        {
            for (var click = 0; click < InSample; click++)
            {
                var before = renderer.Renders;
                await renderer.DispatchEventAsync(renderer.Handlers[random.Next(Rows)], null, new MouseEventArgs());
                Measure.Require(renderer.Renders == before + renders, $"{renders} rows to render");
            }
        })) / InSample;
    }

    private sealed class ClickingRenderer(IServiceProvider services) : Renderer(services, NullLoggerFactory.Instance)
    {
        public override Microsoft.AspNetCore.Components.Dispatcher Dispatcher { get; } =
            Microsoft.AspNetCore.Components.Dispatcher.CreateDefault();

        public List<ulong> Handlers { get; } = [];

        public int Renders { get; private set; }

        public Task ShowAsync<TRoot>() =>
            RenderRootComponentAsync(AssignRootComponentId(InstantiateComponent(typeof(TRoot))));

        protected override void HandleException(Exception exception) =>
            throw new InvalidOperationException("A row failed.", exception);

        protected override Task UpdateDisplayAsync(in RenderBatch renderBatch)
        {
            Renders += renderBatch.UpdatedComponents.Count;
            foreach (var frame in renderBatch.ReferenceFrames.Array.AsSpan(0, renderBatch.ReferenceFrames.Count))
            {
                if (frame is { FrameType: RenderTreeFrameType.Attribute, AttributeEventHandlerId: not 0 })
                    Handlers.Add(frame.AttributeEventHandlerId);
            }

            return Task.CompletedTask;
        }
    }
}

[FeatureState]
internal sealed record RowsState
{
    public ImmutableArray<int> Counts { get; init; } = [.. new int[RowsBenchmark.Rows]];
}

internal sealed record RowClicked(int Index);

internal static class RowsReducers
{
    [ReducerMethod]
    public static RowsState Click(RowsState state, RowClicked row) =>
        new() { Counts = state.Counts.SetItem(row.Index, state.Counts[row.Index] + 1) };
}

internal sealed class RowList<TRow> : ComponentBase
    where TRow : IComponent
{
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        for (var index = 0; index < RowsBenchmark.Rows; index++)
        {
            builder.OpenComponent<TRow>(0);
            builder.AddComponentParameter(1, "Index", index);
            builder.CloseComponent();
        }
    }
}

internal static class RowMarkup
{
    public static void AddRow(this RenderTreeBuilder builder, object row, int count, Action click)
    {
        builder.OpenElement(0, "li");
        builder.OpenElement(1, "button");
        builder.AddAttribute(2, "onclick", EventCallback.Factory.Create<MouseEventArgs>(row, click));
        builder.AddContent(3, count);
        builder.CloseElement();
        builder.CloseElement();
    }
}

internal sealed class WholeStateRow(IDispatcher dispatcher) : FluxorComponent
{
    [Parameter]
    public int Index { get; set; }

    [Inject]
    private IState<RowsState> State { get; set; } = null!;

    protected override void BuildRenderTree(RenderTreeBuilder builder) =>
        builder.AddRow(this, State.Value.Counts[Index], Click);

    private void Click() => dispatcher.Dispatch(new RowClicked(Index));
}

internal sealed class SelectionRow(IDispatcher dispatcher) : FluxorComponent
{
    [Parameter]
    public int Index { get; set; }

    [Inject]
    private IStateSelection<RowsState, int> Count { get; set; } = null!;

    protected override void OnInitialized()
    {
        Count.Select(state => state.Counts[Index]);
        base.OnInitialized();
    }

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddRow(this, Count.Value, Click);

    private void Click() => dispatcher.Dispatch(new RowClicked(Index));
}

internal sealed class SelectRow(IDispatcher dispatcher, IState<RowsState> state) : ObserverComponent
{
    [Parameter]
    public int Index { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder) =>
        builder.AddRow(this, Select(state, rows => rows.Counts[Index]), Click);

    private void Click() => dispatcher.Dispatch(new RowClicked(Index));
}
