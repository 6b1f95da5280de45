using System.Collections.Concurrent;

namespace Todo.State.Reactive.Blazor;

/// <summary>Counts the renders of observer components in a test, with any test framework.</summary>
public static class RenderBudget
{
    /// <summary>Names the observer components that render during a change, once for each render.</summary>
    /// <param name="services">The services of the rendered components, such as bunit's <c>Services</c>.</param>
    /// <param name="change">Makes the change, and completes once it is made.</param>
    /// <exception cref="InvalidOperationException">No observer is rendered, so there is nothing to count.</exception>
    public static async Task<IReadOnlyList<string>> RendersOfAsync(this IServiceProvider services, Func<Task> change)
    {
        var queue = ObserverSetup.Require<RenderQueue>(services);
        var wasEmpty = queue.Counted.Count == 0;
        var names = new ConcurrentQueue<string>();
        void Count(ObservedRender render) => names.Enqueue(render.Component.Name!);

        // Work on the renderer's context is done in order, so earlier renders are over once this much has run.
        await queue.InvokeAsync(() => queue.Rendered += Count);
        try
        {
            await change();
        }
        finally
        {
            await queue.InvokeAsync(() => queue.Rendered -= Count);
        }

        return wasEmpty && names.IsEmpty
            ? throw new InvalidOperationException("No observer component is rendered with these services.")
            : [.. names];
    }

    /// <inheritdoc cref="RendersOfAsync(IServiceProvider, Func{Task})"/>
    public static Task<IReadOnlyList<string>> RendersOfAsync(this IServiceProvider services, Action change) =>
        services.RendersOfAsync(AsTask(change));

    /// <summary>Asserts that a change renders at most so many observer components.</summary>
    /// <exception cref="InvalidOperationException">The change made more renders. The message names them.</exception>
    public static async Task AssertRendersAsync(this IServiceProvider services, int atMost, Func<Task> change)
    {
        var renders = await services.RendersOfAsync(change);
        if (renders.Count <= atMost)
            return;

        var counts = renders.CountBy(name => name).Select(count => $"{count.Key} × {count.Value}");
        throw new InvalidOperationException(
            $"The budget is {atMost}, but {renders.Count} rendered: {string.Join(", ", counts)}.");
    }

    /// <inheritdoc cref="AssertRendersAsync(IServiceProvider, int, Func{Task})"/>
    public static Task AssertRendersAsync(this IServiceProvider services, int atMost, Action change) =>
        services.AssertRendersAsync(atMost, AsTask(change));

    private static Func<Task> AsTask(Action change) => () =>
    {
        change();
        return Task.CompletedTask;
    };
}
