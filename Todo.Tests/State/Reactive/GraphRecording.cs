using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

internal static class GraphRecording
{
    /// <summary>What a reaction read in each of its runs.</summary>
    public static List<T> Record<T>(this ReactiveGraph graph, Func<T> read)
    {
        List<T> seen = [];
        graph.Autorun(() => seen.Add(read()));
        return seen;
    }
}
