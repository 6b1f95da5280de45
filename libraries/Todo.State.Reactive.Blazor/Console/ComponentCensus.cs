using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Notes the types of the components that a tab makes, so that the console can name those that are no observers.
/// Blazor has no hook for their renders.
/// </summary>
internal sealed class ComponentCensus(IServiceProvider services) : IComponentActivator
{
    private static readonly object AppsOwnActivator = new();

    private readonly ConcurrentDictionary<Type, bool> _unseen = [];

    public IEnumerable<string> Unseen =>
        _unseen.Keys.Where(type => !IsPlumbing(type)).Select(TypeNames.Of).Distinct().Order(StringComparer.Ordinal);

    private IComponentActivator? Inner { get; } =
        (services as IKeyedServiceProvider)?.GetKeyedService<IComponentActivator>(AppsOwnActivator);

    /// <summary>An activator that the app has registered before goes on making the components.</summary>
    public static void Register(IServiceCollection services)
    {
        var own = services.LastOrDefault(
            each => each.ServiceType == typeof(IComponentActivator) && !each.IsKeyedService);
        if (own is not null)
        {
            services.Add(new(own.ServiceType, AppsOwnActivator, (scope, _) => Create(own, scope), own.Lifetime));
            services.Remove(own);
        }

        services.AddScoped<ComponentCensus>();
        services.AddScoped<IComponentActivator>(scope => scope.GetRequiredService<ComponentCensus>());
    }

    public IComponent CreateInstance(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type componentType)
    {
        var component = Inner?.CreateInstance(componentType)
            ?? (IComponent)ActivatorUtilities.CreateInstance(services, componentType);
        if (component is not ObserverComponent)
            _unseen.TryAdd(componentType, true);
        return component;
    }

    private static object Create(ServiceDescriptor service, IServiceProvider scope) =>
        service.ImplementationInstance
        ?? service.ImplementationFactory?.Invoke(scope)
        ?? ActivatorUtilities.CreateInstance(scope, service.ImplementationType!);

    /// <summary>Blazor's and Fluxor's own components, which an app cannot make observers.</summary>
    private static bool IsPlumbing(Type type) =>
        type.Assembly.GetName().Name?.Split('.') is ["Microsoft", "AspNetCore", ..] or ["Fluxor", "Blazor", ..];
}
