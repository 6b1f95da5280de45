namespace Todo.State.Store;

/// <summary>An immutable, bounded stack of steps. It is cut back only now and then, so that a push is one small allocation.</summary>
internal sealed class Steps
{
    /// <summary>At least this many are kept, unless they are bulk changes: a step holds its old todos in memory.</summary>
    private const int KeptSteps = 100;
    private const int MostTodos = 400_000;

    private readonly Steps? _earlier;
    private readonly int _todos;

    private Steps(Step? newest, Steps? earlier)
    {
        (Newest, _earlier) = (newest, earlier);
        if (newest is not null && earlier is not null)
            (Count, _todos) = (earlier.Count + 1, earlier._todos + newest.Changes.Todos.Count);
    }

    public static Steps None { get; } = new(null, null);

    public Step? Newest { get; }

    public int Count { get; }

    public Steps With(Step? step)
    {
        if (step is null)
            return this;
        var room = MostTodos - step.Changes.Todos.Count;
        var fits = Count < 2 * KeptSteps && _todos <= room;
        return new(step, fits ? this : Cut(room));
    }

    public Step? Find(Guid id) => NewestFirst().FirstOrDefault(step => step.Id == id);

    public Steps Without(Guid id) => Newest?.Id == id ? _earlier! : Of(NewestFirst().Where(step => step.Id != id));

    private static Steps Of(IEnumerable<Step> newestFirst) => newestFirst.Reverse().Aggregate(None, (earlier, step) => new(step, earlier));

    private Steps Cut(int room) => Of(NewestFirst().Take(KeptSteps).TakeWhile(step => (room -= step.Changes.Todos.Count) >= 0));

    private IEnumerable<Step> NewestFirst()
    {
        for (var steps = this; steps.Newest is { } step; steps = steps._earlier!)
            yield return step;
    }
}
