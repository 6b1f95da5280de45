using System.Reflection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Configuration.Memory;
using Todo.Web.Http;
using Todo.Web.Settings;

namespace Todo.Web.Hosting;

internal static class HostSetup
{
    public const string DefaultUrl = "http://localhost:5080";

    private static readonly Dictionary<string, string?> Defaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:Todo"] = "Information",
        ["Logging:LogLevel:Todo.Web.Accounts.CredentialHandler"] = "Warning",

        // Below Warning, ASP.NET Core logs whole URLs, which hold searches, tags and invitations.
        ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",

        // It warns that its keys are not encrypted. They are in the database, beside all that they could guard.
        ["Logging:LogLevel:Microsoft.AspNetCore.DataProtection"] = "Error",

        // A form left open too long is no error of the server's.
        ["Logging:LogLevel:Microsoft.AspNetCore.Antiforgery"] = "Critical",

        // A start that fails is explained by the command line, without a stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",

        // A console that nobody reads must not stall requests.
        ["Logging:Console:QueueFullMode"] = "DropWrite",
        ["Logging:Console:FormatterName"] = "simple",
        ["Logging:Console:FormatterOptions:SingleLine"] = "true",
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "HH:mm:ss ",
    };

    public static string Version { get; } = typeof(HostSetup).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>A builder that finds the app's files wherever it is started from.</summary>
    public static WebApplicationBuilder CreateBuilder(IEnumerable<string> settings)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            Args = ["--hostBuilder:reloadConfigOnChange=false", .. settings],
            ApplicationName = typeof(HostSetup).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.Configuration.Sources.Insert(0, new MemoryConfigurationSource { InitialData = Defaults });

        // Without this, `dotnet run` finds the assets in Development only. A published app has them beside it.
        builder.WebHost.UseStaticWebAssets();
        return builder;
    }

    public static void AddTodoHosting(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(TodoSettings.Read(builder.Configuration));
        builder.Services.AddSingleton<LoopbackOnly>();
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = BodyLimit.Bytes;
            kestrel.ConfigureEndpointDefaults(listen => listen.ApplicationServices.GetRequiredService<LoopbackOnly>().CheckListening(listen.EndPoint));
        });

        string[] addressSettings = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addressSettings.All(key => string.IsNullOrEmpty(builder.Configuration[key])) && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
            builder.WebHost.UseUrls(DefaultUrl);
    }

    /// <summary>What every request passes, in this order, before anyone asks who sent it.</summary>
    public static void UseTodoHosting(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<TodoSettings>();
        app.UseMiddleware<RequestLog>();
        app.UseSafetyHeaders();
        app.UsePathBase(settings.PathBase);
        app.UseMiddleware<Failures>();
        app.Use(app.Services.GetRequiredService<LoopbackOnly>().InvokeAsync);

        // Trusts a proxy on this machine. With the setting, ASP.NET Core has already trusted the nearest one, wherever it is.
        if (!string.Equals(app.Configuration["ForwardedHeaders_Enabled"], "true", StringComparison.OrdinalIgnoreCase))
            app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto });

        app.UseOnlyUnder(settings.PathBase);
        app.UseCrossSiteGuard(settings);
        app.UseRouting();
        app.UseBodyLimit();
    }

    /// <summary>A monitor finds <c>/health</c> without knowing the path base, and a person who opens <c>/</c> is shown the way.</summary>
    private static void UseOnlyUnder(this WebApplication app, PathString pathBase) => app.Use((context, next) =>
        context.Request.PathBase == pathBase || context.Request.Path == RequestPaths.Health ? next(context)
        : context.Request.Path == "/" ? Results.Redirect($"{pathBase}/").ExecuteAsync(context)
        : context.FailAsync(StatusCodes.Status404NotFound, $"The app is served under {pathBase}/."));
}
