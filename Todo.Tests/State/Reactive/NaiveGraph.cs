namespace Todo.Tests.State.Reactive;

/// <summary>
/// What a graph should do, said the slow way: every formula is worked out again from scratch, and counts as a run only
/// if it is new or something that it read has changed. Nodes are numbers, and null stands for an error.
/// </summary>
internal sealed class NaiveGraph(Formula?[] formulas, Func<int, int?> readData)
{
    private readonly Dictionary<int, (int? Result, List<int> Reads)> _kept = [];
    private readonly HashSet<int> _outdated = [];

    public int[] Runs { get; } = new int[formulas.Length];

    public IEnumerable<int> ReadersOf(int node) => _kept.Keys.Where(reader => _kept[reader].Reads.Contains(node));

    public void Changed(int node) => _outdated.UnionWith(ReadersOf(node));

    public int? Read(int node)
    {
        if (formulas[node] is not { } formula)
            return readData(node);
        List<int> reads = [];
        var result = Formula.OrNull(() => formula.Evaluate(source =>
        {
            reads.Add(source);
            return Read(source) ?? throw new ArithmeticException();
        }));

        var wasKept = _kept.TryGetValue(node, out var before);
        if (_outdated.Remove(node) || !wasKept)
        {
            Runs[node]++;
            if (before.Result is { } old && result is { } fresh && formula.Comparer.Equals(old, fresh))
                result = old;
            else
                Changed(node);
        }
        else
        {
            result = before.Result;
        }

        _kept[node] = (result, reads);
        return result;
    }

    public void Forget(int node) => _kept.Remove(node);

    /// <summary>Forgets all that the reactions do not depend on.</summary>
    public void KeepOnly(IEnumerable<int> reactions)
    {
        var needed = reactions.SelectMany(WithSources).ToHashSet();
        foreach (var node in _kept.Keys.Except(needed).ToList())
            Forget(node);
    }

    private IEnumerable<int> WithSources(int node) =>
        _kept.TryGetValue(node, out var kept) ? kept.Reads.SelectMany(WithSources).Append(node) : [];
}
