namespace Todo.State.Reactive.Blazor;

/// <summary>
/// The value of an observable that only says "this has changed". The library's own observables all hold one, which
/// is how the render console tells them from the app's.
/// </summary>
internal readonly record struct Signal(long Count)
{
    public const string ParametersName = "parameters";
}

internal static class Signals
{
    public static void Raise(this Observable<Signal> signal, ReactiveGraph graph) =>
        graph.Untracked(() => { signal.Value = new(signal.Value.Count + 1); });
}
