using Todo.State.Reactive;

namespace Todo.Benchmarks;

/// <summary>
/// The graphs of the <c>reactive</c> benchmark. <c>react/graphs.js</c> builds the same ones for the other libraries.
/// Each shape gives its step, which takes the numbers from 1 upwards. Reactions add what they see to a total.
/// </summary>
internal sealed class GraphShapes
{
    public const int Size = 50;

    private readonly ReactiveGraph _graph = new();

    public int Total { get; set; }

    public Action<int> Chain()
    {
        var source = _graph.Observable(0);
        var last = _graph.Computed(() => source.Value + 1);
        for (var i = 1; i < Size; i++)
        {
            var previous = last;
            last = _graph.Computed(() => previous.Value + 1);
        }

        Watch(last);
        return step => source.Value = step;
    }

    public Action<int> Fan()
    {
        var source = _graph.Observable(0);
        foreach (var i in Enumerable.Range(0, Size))
            Watch(_graph.Computed(() => source.Value + i));
        return step => source.Value = step;
    }

    public Action<int> Diamond()
    {
        var source = _graph.Observable(0);
        var sides = Enumerable.Range(0, Size).Select(i => _graph.Computed(() => source.Value + i)).ToArray();
        Watch(_graph.Computed(() =>
        {
            var sum = 0;
            foreach (var side in sides)
                sum += side.Value;
            return sum;
        }));
        return step => source.Value = step;
    }

    public Action<int> Switching()
    {
        var source = _graph.Observable(0);
        foreach (var i in Enumerable.Range(0, Size))
        {
            var (even, odd) = (_graph.Observable(i), _graph.Observable(i + 1));
            Watch(_graph.Computed(() => source.Value % 2 == 0 ? even.Value : odd.Value));
        }

        return step => source.Value = step;
    }

    public Action<int> Making() => step =>
    {
        for (var i = 0; i < Size; i++)
        {
            var source = _graph.Observable(step + i);
            Watch(_graph.Computed(() => source.Value + 1)).Dispose();
        }
    };

    private Reaction Watch(Computed<int> value) => _graph.Autorun(() => Total += value.Value);
}
