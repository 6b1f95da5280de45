using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class RandomGraphTests
{
    [Fact]
    public void Random_graphs_agree_with_plain_recomputation_and_run_nothing_needlessly()
    {
        for (var seed = 0; seed < 300; seed++)
            Check(new Random(seed));
    }

    private static void Check(Random random)
    {
        const int Inputs = 5, Nodes = 25;
        var graph = new ReactiveGraph();
        var values = new int[Inputs];
        var inputs = values.Select(value => graph.Observable(value)).ToArray();

        // Each node reads one earlier node, and by that chooses which other to read, so dependencies keep changing.
        var recipes = Enumerable.Range(0, Nodes).Select(node => (If: random.Next(node), Then: random.Next(node), Else: random.Next(node))).ToArray();
        var runs = new int[Nodes];
        var computed = new Computed<int>[Nodes];
        foreach (var node in Enumerable.Range(Inputs, Nodes - Inputs))
            computed[node] = graph.Computed(() => (runs[node]++, Formula(node, Live)).Item2);

        var watchers = new List<(int Node, List<int> Seen, Reaction Reaction)>();
        for (var step = 0; step < 40; step++)
        {
            if (watchers.Count < 2 || random.Next(4) == 0)
            {
                var (node, seen) = (random.Next(Inputs, Nodes), new List<int>());
                watchers.Add((node, seen, graph.Autorun(() => seen.Add(Live(node)))));
            }
            else if (random.Next(4) == 0)
            {
                watchers[0].Reaction.Dispose();
                watchers.RemoveAt(0);
            }

            var before = watchers.ConvertAll(watcher => (Value: Plain(watcher.Node), Runs: watcher.Seen.Count));
            Array.Clear(runs);
            graph.Batch(() =>
            {
                foreach (var input in random.GetItems([.. Enumerable.Range(0, Inputs)], 3).Distinct())
                    inputs[input].Value = values[input] = random.Next(4);
            });

            Assert.All(runs, count => Assert.InRange(count, 0, 1));
            foreach (var (watcher, was) in watchers.Zip(before))
                Assert.Equal((Plain(watcher.Node), was.Runs + (Plain(watcher.Node) == was.Value ? 0 : 1)), (watcher.Seen[^1], watcher.Seen.Count));
            var any = random.Next(Nodes);
            Assert.Equal(Plain(any), Live(any));
        }

        watchers.ForEach(watcher => watcher.Reaction.Dispose());
        Assert.All(inputs.Concat<ReactiveNode>(computed.Skip(Inputs)), node => Assert.Equal(0, node.ObserverCount));

        int Live(int node) => node < Inputs ? inputs[node].Value : computed[node].Value;

        int Plain(int node) => node < Inputs ? values[node] : Formula(node, Plain);

        int Formula(int node, Func<int, int> read) =>
            read(recipes[node].If) is var choice && choice % 2 == 0 ? (choice + read(recipes[node].Then)) % 4 : read(recipes[node].Else) / 2;
    }
}
