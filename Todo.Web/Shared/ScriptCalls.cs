using Microsoft.JSInterop;

namespace Todo.Web.Shared;

internal static class ScriptCalls
{
    /// <summary>
    /// Calls a function of <c>todoPage</c> in <c>page.js</c>, and does not wait. The call is lost if the
    /// link is down.
    /// </summary>
    public static void Tell(this IJSRuntime js, string function, params object?[] arguments) =>
        _ = js.InvokeVoidAsync($"todoPage.{function}", arguments).AsTask();
}
