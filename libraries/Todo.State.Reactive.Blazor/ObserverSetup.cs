using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Todo.State.Reactive.Blazor;

/// <summary>Registers the library's services.</summary>
public static partial class ObserverSetup
{
    /// <summary>
    /// Adds what <see cref="ObserverComponent"/> and <see cref="RenderConsole"/> need. Each scope, which is a tab, gets
    /// a <see cref="ReactiveGraph"/>, unless the app registers its own.
    /// </summary>
    public static IServiceCollection AddObservers(this IServiceCollection services)
    {
        if (services.Any(service => service.ServiceType == typeof(RenderQueue)))
            return services;

        services.TryAddScoped(NewGraph);
        services.TryAddScoped<ConsoleWording>();
        services.AddScoped<RenderQueue>().AddScoped<FluxorBridge>().AddScoped<RenderLog>();
        ComponentCensus.Register(services);
        return services;
    }

    internal static T Require<T>(IServiceProvider? services)
        where T : class
    {
        if (services is null)
        {
            throw new InvalidOperationException(
                "It is too early for Graph, Computed and Select. Use them from OnInitialized on.");
        }

        return services.GetService<T>() ?? throw new InvalidOperationException(
            "Observer components need their services. Call builder.Services.AddObservers() in Program.cs, "
            + "or Services.AddObservers() in a test.");
    }

    private static ReactiveGraph NewGraph(IServiceProvider services)
    {
        var graph = new ReactiveGraph();
        if (services.GetService<ILogger<ReactiveGraph>>() is { } log)
            graph.ReactionFailed += error => LogReactionFailed(log, error);
        return graph;
    }

    [LoggerMessage(LogLevel.Error, "A reaction failed.")]
    private static partial void LogReactionFailed(ILogger log, Exception error);
}
