namespace Todo.State.Store;

/// <summary>
/// An immutable, bounded stack of steps. It is cut back only now and then, so that a push is one small allocation.
/// </summary>
internal sealed class UndoStack
{
    /// <summary>
    /// At least this many steps are kept, unless they are bulk changes, whose old todos take much memory.
    /// </summary>
    private const int KeptSteps = 100;
    private const int MostTodos = 400_000;

    private readonly UndoStack? _earlier;
    private readonly int _todos;

    private UndoStack(UndoStep? newest, UndoStack? earlier)
    {
        (Newest, _earlier) = (newest, earlier);
        if (newest is not null && earlier is not null)
            (Count, _todos) = (earlier.Count + 1, earlier._todos + newest.Changes.Todos.Count);
    }

    public static UndoStack None { get; } = new(null, null);

    public UndoStep? Newest { get; }

    public int Count { get; }

    public UndoStack With(UndoStep? step)
    {
        if (step is null)
            return this;
        var room = MostTodos - step.Changes.Todos.Count;
        var fits = Count < 2 * KeptSteps && _todos <= room;
        return new(step, fits ? this : Cut(room));
    }

    public UndoStep? Find(Guid id) => NewestFirst().FirstOrDefault(step => step.Id == id);

    public UndoStack Without(Guid id) => Newest?.Id == id ? _earlier! : Of(NewestFirst().Where(step => step.Id != id));

    private static UndoStack Of(IEnumerable<UndoStep> newestFirst) =>
        newestFirst.Reverse().Aggregate(None, (earlier, step) => new(step, earlier));

    private UndoStack Cut(int room) =>
        Of(NewestFirst().Take(KeptSteps).TakeWhile(step => (room -= step.Changes.Todos.Count) >= 0));

    private IEnumerable<UndoStep> NewestFirst()
    {
        for (var steps = this; steps.Newest is { } step; steps = steps._earlier!)
            yield return step;
    }
}
