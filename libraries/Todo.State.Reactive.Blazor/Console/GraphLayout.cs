namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Places what a component observes: one node to a row, below all that it reads, and further right the more steps it
/// is from the state.
/// </summary>
internal sealed class GraphLayout
{
    private const int RowHeight = 22, Indent = 18, MostNodes = 30;

    private readonly OrderedDictionary<ReactiveNode, (int X, int Y)> _nodes = [];

    public GraphLayout(Reaction component) => Place(component);

    public static (int X, int Y) Root => (8, RowHeight / 2);

    public IReadOnlyDictionary<ReactiveNode, (int X, int Y)> Nodes => _nodes;

    public int Height => (_nodes.Count + 1) * RowHeight;

    /// <summary>Where the lines that lead to a node start.</summary>
    public IEnumerable<(int X, int Y)> Above(ReactiveNode node) =>
        node.Sources.Where(_nodes.ContainsKey).Select(source => _nodes[source]).DefaultIfEmpty(Root);

    private void Place(ReactiveNode node)
    {
        // A property with a selection makes a new node each time that the markup reads it.
        foreach (var source in node.Sources.DistinctBy(source => (source.Name, source.Key, source.LastValue)))
        {
            var isParameters = source is { Name: Signal.ParametersName, LastValue: Signal };
            if (_nodes.Count < MostNodes && !isParameters && !_nodes.ContainsKey(source))
                Place(source);
        }

        _nodes[node] = (Above(node).Max(above => above.X) + Indent, Root.Y + Height);
    }
}
