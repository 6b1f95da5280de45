namespace Todo.State.Reactive;

/// <summary>Whose code this thread is running. Being kept by thread, it shows when graphs are mixed.</summary>
internal static class Running
{
    /// <summary>The computed value or reaction that depends on what is read. Its graph's lock is held.</summary>
    [ThreadStatic]
    public static ReactiveNode? Reader;

    [ThreadStatic]
    private static ReactiveNode? _untrackedComputed;

    /// <summary>The computed value whose code is running, even where that code reads untracked.</summary>
    public static ReactiveNode? Computed => Reader is null or Reaction ? _untrackedComputed : Reader;

    /// <summary>Until the result is disposed, reads subscribe nothing.</summary>
    public static Pause Untrack() => new(Computed);

    /// <summary>Until the result is disposed, code counts as outside any computed value or reaction.</summary>
    public static Pause StepOutside() => new(null);

    public readonly ref struct Pause
    {
        private readonly ReactiveNode? _reader = Reader;
        private readonly ReactiveNode? _computed = _untrackedComputed;

        public Pause(ReactiveNode? computed) => (Reader, _untrackedComputed) = (null, computed);

        public void Dispose() => (Reader, _untrackedComputed) = (_reader, _computed);
    }
}
