using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

/// <summary>Nodes are numbered: first the reads of the data, then the computed values, then the reactions.</summary>
public sealed class RandomGraphTests
{
    [Fact]
    public void Random_graphs_give_the_values_of_a_naive_model_and_run_exactly_as_often()
    {
        for (var seed = 0; seed < 150; seed++)
            new Trial(seed).Run();
    }

    private sealed class Trial
    {
        private static readonly int FirstComputed = GraphData.Reads.Length;
        private static readonly int FirstReaction = FirstComputed + 14;
        private static readonly int Nodes = FirstReaction + 5;

        private readonly ReactiveGraph _graph = new();
        private readonly Formula?[] _formulas = new Formula?[Nodes];
        private readonly Func<int>[] _readers = new Func<int>[FirstReaction];
        private readonly Dictionary<int, Reaction> _reactions = [];
        private readonly int[] _runs = new int[Nodes];
        private readonly int?[] _seen = new int?[Nodes];
        private readonly int _seed;
        private readonly Random _random;
        private readonly Observable<int>[] _values;
        private readonly GraphData _live;
        private readonly GraphData _plain;
        private readonly NaiveGraph _model;
        private int _thrown;
        private int _reported;

        public Trial(int seed)
        {
            (_seed, _random) = (seed, new(seed));
            IEqualityComparer<int>[] comparers =
                [Formula.SameParity, EqualityComparer<int>.Default, EqualityComparer<int>.Default];
            var plain = new int[GraphData.Values];
            _values = Array.ConvertAll(comparers, comparer => _graph.Observable(0, "value", comparer));
            _live = new(
                i => _values[i].Value,
                (i, value) => _values[i].Value = value,
                _graph.List([1, 2]),
                _graph.Dictionary<int, int>());
            _plain = new(
                i => plain[i],
                (i, value) => plain[i] = comparers[i].Equals(plain[i], value) ? plain[i] : value,
                [1, 2],
                new Dictionary<int, int>());
            _model = new(_formulas, node => Formula.OrNull(() => _plain.Read(node)));

            var map = _graph.ComputedMap<int, int>(Evaluate);
            foreach (var node in Enumerable.Range(0, FirstReaction))
                _readers[node] = node < FirstComputed ? () => _live.Read(node) : MakeComputed(node, map);
            _graph.ReactionFailed += _ => _reported++;
            if (seed % 2 == 0)
                _graph.Listen(_ => { });
        }

        public void Run()
        {
            for (var step = 0; step < 60; step++)
            {
                if (_random.Next(2) == 0)
                    Act(depth: 0);
                else
                    ActInBatch(depth: 0);
                Compare($"seed {_seed}, step {step}");
            }

            foreach (var node in _reactions.Keys.ToList())
                StartOrStop(node);
            Compare($"seed {_seed}, after disposal");
        }

        private Func<int> MakeComputed(int node, ComputedMap<int, int> map)
        {
            var formula = _formulas[node] = DrawFormula(node);
            if (node % 3 == 0 && formula.Comparer != Formula.SameParity)
                return () => map[node];
            var computed = _graph.Computed(() => Evaluate(node), $"computed {node}", formula.Comparer);
            return () => computed.Value;
        }

        /// <summary>Half of its sources are among the nodes just before it, which makes the graph deep.</summary>
        private Formula DrawFormula(int below) =>
            Formula.Draw(_random, () => _random.Next(_random.Next(2) == 0 ? 0 : below - 6, below));

        private int Evaluate(int node)
        {
            _runs[node]++;
            return _formulas[node]!.Evaluate(source => _readers[source]());
        }

        private void ActInBatch(int depth) => _graph.Batch(() =>
        {
            for (var left = _random.Next(5); left > 0; left--)
                Act(depth + 1);
        });

        private void Act(int depth)
        {
            switch (_random.Next(10))
            {
                case 0:
                    StartOrStop(_random.Next(FirstReaction, Nodes));
                    break;
                case 1:
                    var node = _random.Next(FirstReaction);
                    Assert.Equal((_seed, _model.Read(node)), (_seed, Formula.OrNull(_readers[node])));
                    break;
                case 2 when depth < 3:
                    ActInBatch(depth);
                    break;
                default:
                    Change(GraphData.DrawChange(_random));
                    break;
            }
        }

        private void Change(Action<GraphData> change)
        {
            var before = Enumerable.Range(0, FirstComputed).Select(_plain.Describe).ToArray();
            change(_plain);
            foreach (var node in Enumerable.Range(0, FirstComputed).Where(i => _plain.Describe(i) != before[i]))
                _model.Changed(node);
            change(_live);
        }

        private void StartOrStop(int node)
        {
            if (_reactions.Remove(node, out var running))
            {
                running.Dispose();
                _model.Forget(node);
                return;
            }

            _formulas[node] = DrawFormula(FirstReaction) with { Comparer = EqualityComparer<int>.Default };
            _model.Read(node);
            if (_random.Next(2) == 0)
            {
                _reactions[node] = _graph.Autorun(React);
                return;
            }

            _reactions[node] = _graph.Reaction(reaction => reaction.Track(React));
            _reactions[node].Track(() => _seen[node] = Formula.OrNull(() => Evaluate(node)));

            // Only later runs throw, since an autorun whose first run throws is not started.
            void React()
            {
                _seen[node] = Formula.OrNull(() => Evaluate(node));
                if (_seen[node] is not null || !_reactions.ContainsKey(node))
                    return;
                _thrown++;
                throw new ArithmeticException();
            }
        }

        private void Compare(string when)
        {
            foreach (var node in _reactions.Keys)
                Assert.Equal((when, node, _model.Read(node)), (when, node, _seen[node]));
            _model.KeepOnly(_reactions.Keys);

            Assert.Equal((when, string.Join(' ', _model.Runs)), (when, string.Join(' ', _runs)));
            Assert.Equal((when, _thrown), (when, _reported));
            foreach (var (node, value) in _values.Index())
                Assert.Equal((when, node, _model.ReadersOf(node).Count()), (when, node, value.ObserverCount));
        }
    }
}
