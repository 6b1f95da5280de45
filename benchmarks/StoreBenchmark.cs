using System.Collections.Immutable;
using Fluxor;
using Microsoft.Extensions.DependencyInjection;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Store;
using Todo.State.Todos;

namespace Todo.Benchmarks;

/// <summary>A tick with no database: the rules, the new snapshot, Fluxor's dispatch and the line's observer.</summary>
internal static class StoreBenchmark
{
    public static async Task RunAsync()
    {
        await using (var medium = await TestStore.StartAsync())
        {
            var times = await Measure.InTurnsAsync(21, Ours(medium.Store, 10_000), await SelectionsAsync(10_000));
            Report.Ratio(
                "A tick in the store, 10,000 observers", times[0], "`IStateSelection` in each", times[1], 0.01);
        }

        await using var small = await TestStore.StartAsync();
        await using var large = await TestStore.StartAsync();
        var bySize = await Measure.InTurnsAsync(21, Ours(large.Store, 100_000), Ours(small.Store, 100));
        Report.Ratio("A tick in the store, 100,000 observers", bySize[0], "100", bySize[1], 3);
    }

    private static Func<Task<double>> Ours(TodoStore store, int count)
    {
        var (workspace, random, runs) = (Sample.Workspace(count), new Random(1), 0);
        var context = new DecisionContext(DateTimeOffset.UtcNow, "UTC", 2, ImmutableDictionary<Guid, IdUse>.Empty);
        store.Dispatch(new WorkspaceChanged(workspace));
        Guid[] ids = [.. workspace.DefaultList.InOrder().Select(todo => todo.Id)];
        var done = new bool[count];
        foreach (var id in ids)
            store.Graph.Autorun(() => runs += store.Find(id) is null ? 0 : 1);
        store.Graph.Autorun(() => runs += store.Progress.Total > 0 ? 1 : 0);

        // Enough ticks in each sample that it pays for its own garbage.
        return () => Measure.MeanAsync(20_000, () =>
        {
            var (index, before) = (random.Next(count), runs);
            var command = new SetCompleted(ids[index], done[index] ^= true);
            var outcome = TodoRules.Decide(workspace, command, context);
            var history = workspace.History.Then(workspace.Stamp with { Version = workspace.Version + 1 });
            workspace = workspace.With(history, list => list.With(outcome.Changes.Todos));
            store.Dispatch(new CommandAnswered(command, outcome, workspace));
            Measure.Require(runs == before + 2, "one todo's observer and the progress to run");
        });
    }

    /// <summary>Fluxor's own way to render one line: every line selects its todo from the state.</summary>
    private static async Task<Func<Task<double>>> SelectionsAsync(int count)
    {
        var todos = Sample.Workspace(count).DefaultList.Stored.ToImmutableDictionary(todo => todo.Id);
        var services = new ServiceCollection()
            .AddFluxor(options => options.ScanTypes(typeof(PlainFeature), typeof(PlainReducers)))
            .BuildServiceProvider();
        await services.GetRequiredService<IStore>().InitializeAsync();
        var (dispatcher, random, runs) = (services.GetRequiredService<IDispatcher>(), new Random(1), 0);
        dispatcher.Dispatch(new PlainState(todos));
        Guid[] ids = [.. todos.Keys];
        foreach (var id in ids)
        {
            var selection = services.GetRequiredService<IStateSelection<PlainState, TodoItem>>();
            selection.Select(state => state.Todos[id]);
            selection.SelectedValueChanged += (_, _) => runs++;
        }

        return () => Measure.MeanAsync(100, () =>
        {
            var before = runs;
            dispatcher.Dispatch(new PlainTick(ids[random.Next(count)]));
            Measure.Require(runs == before + 1, "one selection to change");
        });
    }
}

internal sealed record PlainState(ImmutableDictionary<Guid, TodoItem> Todos);

internal sealed record PlainTick(Guid Id);

internal sealed class PlainFeature : Feature<PlainState>
{
    public override string GetName() => "Plain";

    protected override PlainState GetInitialState() => new([]);
}

internal static class PlainReducers
{
    [ReducerMethod]
    public static PlainState Load(PlainState _, PlainState loaded) => loaded;

    [ReducerMethod]
    public static PlainState Tick(PlainState state, PlainTick tick) =>
        new(state.Todos.SetItem(tick.Id, state.Todos[tick.Id] with { Completed = !state.Todos[tick.Id].Completed }));
}
