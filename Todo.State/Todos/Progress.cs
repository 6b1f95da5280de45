namespace Todo.State.Todos;

/// <summary>How many of some todos are done. Each todo counts once, subtask or not.</summary>
/// <param name="Done">How many are ticked.</param>
/// <param name="Total">How many there are.</param>
public readonly record struct Progress(int Done, int Total)
{
    /// <summary>How many are open.</summary>
    public int Left => Total - Done;

    /// <summary>The whole percent done, rounded down, so that 100 means that all are done.</summary>
    public int Percent => Total == 0 ? 0 : (int)(100L * Done / Total);

    /// <summary>Whether there are todos and all are done.</summary>
    public bool AllDone => Total > 0 && Done == Total;
}
