namespace Todo.Tests.State.Reactive;

/// <summary>Values, a list and a dictionary, observable or plain, with the ways to read and to change them.</summary>
internal sealed record GraphData(
    Func<int, int> Get, Action<int, int> Set, IList<int> List, IDictionary<int, int> Dictionary)
{
    public const int Values = 3;

    /// <summary>Each gives all that its reader depends on, so the reader should run just when that differs.</summary>
    public static readonly Func<GraphData, IEnumerable<int>>[] Reads =
    [
        .. Each(Values, (data, i) => [data.Get(i)]),
        .. Each(3, (data, i) => [data.List[i]]),
        .. Each(2, (data, key) => data.Dictionary.TryGetValue(key, out var value) ? [1, value] : []),
        .. Each(2, (data, key) => [data.Dictionary.ContainsKey(key) ? 1 : 0]),
        data => [data.List.Count],
        data => [.. data.List],
        data => [data.Dictionary.Count],
        data => data.Dictionary.Keys.Order(),
        data => data.Dictionary.OrderBy(pair => pair.Key).SelectMany(pair => new[] { pair.Key, pair.Value }),
    ];

    public static Action<GraphData> DrawChange(Random random)
    {
        var (at, value) = (random.Next(4), random.Next(4));
        return random.Next(20) switch
        {
            < 6 => data => data.Set(at % Values, value),
            < 8 => data => data.List.Add(value),
            < 10 => data => data.List.Insert(Math.Min(at, data.List.Count), value),
            < 11 => data => _ = at < data.List.Count ? data.List[at] = value : 0,
            < 13 => data => data.List.Remove(value),
            < 16 => data => data.Dictionary[at] = value,
            < 18 => data => data.Dictionary.Remove(at),
            < 19 => data => data.List.Clear(),
            _ => data => data.Dictionary.Clear(),
        };
    }

    public int Read(int node) => Reads[node](this).Select((number, i) => number * (i + 1)).Sum();

    public string Describe(int node)
    {
        var text = "absent";
        Formula.OrNull(() => (text = string.Join(',', Reads[node](this))).Length);
        return text;
    }

    private static IEnumerable<Func<GraphData, IEnumerable<int>>> Each(int count, Func<GraphData, int, int[]> read) =>
        Enumerable.Range(0, count).Select<int, Func<GraphData, IEnumerable<int>>>(i => data => read(data, i));
}
