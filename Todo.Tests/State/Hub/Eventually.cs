using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Todo.Tests.State.Hub;

/// <summary>Waits for background work. The time limit ends a failing test; it does not time a passing one.</summary>
internal static class Eventually
{
    public static Task TrueAsync(
        Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        TrueAsync(() => Task.FromResult(condition()), text);

    public static async Task TrueAsync(
        Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var watch = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
            Assert.True(watch.Elapsed < TimeSpan.FromMinutes(1), $"It never came true: {text}");
    }
}
