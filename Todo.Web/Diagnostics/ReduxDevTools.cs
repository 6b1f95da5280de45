using System.Text.Json;
using Fluxor;
using Fluxor.Blazor.Web.ReduxDevTools;
using Fluxor.DependencyInjection;
using Todo.State.Store;

namespace Todo.Web.Diagnostics;

/// <summary>What the Redux DevTools extension is sent: a summary, since the state may hold 100,000 todos.</summary>
internal sealed class ReduxDevTools : IJsonSerialization
{
    private const int MostTodos = 20;

    public string Serialize(object source, Type type) =>
        JsonSerializer.Serialize(Summary(source), JsonSerializerOptions.Web);

    /// <summary>Ignores jumps in time, since the store shows only what is on disk.</summary>
    public object? Deserialize(string json, Type type) =>
        json.Contains("\"JUMP_TO_", StringComparison.Ordinal) ? null : JsonSerializer.Deserialize(json, type);

    private static object? Summary(object? source) => source switch
    {
        null or string => source,
        IDictionary<string, object> features => features.Values.OfType<TodoState>().Select(Summary).FirstOrDefault(),
        TodoState state => new
        {
            state.Workspace.Version,
            View = Explain.Value(state.View),
            state.Progress,
            FirstTodos = state.Todos.Take(MostTodos).Select(todo => new { todo.Id, todo.Title, todo.Completed }),
            UndoSteps = state.History.Done.Count,
            LastRefusal = state.LastRefusal?.Message,
        },

        // Fluxor wraps each action in a type of its own, which is not public.
        _ => source.GetType().GetProperty("Payload")?.GetValue(source) switch
        {
            CommandAnswered { Command: var command, Outcome: var outcome } => new
            {
                Type = $"{nameof(CommandAnswered)}({command.GetType().Name})",
                Changes = outcome.Changes.Todos.Take(MostTodos).Select(Explain.Change),
            },
            var action => (object)new { Type = action?.GetType().Name },
        },
    };
}

internal static class ReduxDevToolsSetup
{
    public static void UseSummarisedReduxDevTools(this FluxorOptions fluxor)
    {
        fluxor.UseReduxDevTools(tools => tools.Name = "Todo");
        fluxor.Services.AddSingleton<IJsonSerialization, ReduxDevTools>();
    }
}
