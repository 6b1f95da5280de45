using Todo.State.Store;
using Todo.Web.Bridge;
using Todo.Web.Diagnostics;
using Todo.Web.Reactive;

namespace Todo.Web.Page;

internal static class PageSetup
{
    public static void AddTodoPage(this WebApplicationBuilder builder)
    {
        builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub =>
        {
            // Room for notes at their limit, twice (the new text and the one it replaces), in any script.
            hub.MaximumReceiveMessageSize = 2 << 20;

            // The browser gives a silent link up after ten seconds.
            hub.KeepAliveInterval = TimeSpan.FromSeconds(3);
        });
        builder.Services.AddTodoStore(fluxor =>
        {
            fluxor.AddMiddleware<TimelineMiddleware>();
            if (builder.Environment.IsDevelopment())
                fluxor.UseSummarisedReduxDevTools();
        });
        builder.Services.AddObservers().AddScoped<BrowserBridge>();
    }

    /// <summary>What <see cref="Observer"/> needs beside the store.</summary>
    public static IServiceCollection AddObservers(this IServiceCollection services) =>
        services.AddMetrics().AddSingleton<RenderMeter>().AddScoped<RenderQueue>().AddScoped<RenderLog>();

    public static void MapTodoPage(this WebApplication app) =>
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'");
}
