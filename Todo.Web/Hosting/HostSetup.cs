using System.Reflection;
using Microsoft.Extensions.Configuration.Memory;

namespace Todo.Web.Hosting;

internal static class HostSetup
{
    public const string DefaultUrl = "http://localhost:5080";

    private static readonly Dictionary<string, string?> Defaults = new()
    {
        ["Logging:LogLevel:Default"] = "Warning",
        ["Logging:LogLevel:Todo"] = "Information",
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
        builder.Services.AddAntiforgery();

        string[] addressSettings = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addressSettings.All(key => string.IsNullOrEmpty(builder.Configuration[key])) && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
            builder.WebHost.UseUrls(DefaultUrl);
    }

    public static void UseTodoHosting(this WebApplication app)
    {
        app.UsePathBase(app.Services.GetRequiredService<TodoSettings>().PathBase);
        app.UseRouting();
    }
}
