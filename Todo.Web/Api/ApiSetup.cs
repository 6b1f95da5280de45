using System.Text.Json;
using System.Text.Json.Serialization;
using Todo.Web.Hosting;
using Todo.Web.Transfer;

namespace Todo.Web.Api;

internal static class ApiSetup
{
    private const string Root = "/api";

    public static void AddTodoApi(this WebApplicationBuilder builder)
    {
        builder.Services.AddCors();
        builder.Services.AddApiDescription();
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        });
    }

    public static void UseTodoApi(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<TodoSettings>();
        app.UseWhen(context => context.Request.IsForApi(), api => api.UseCors(cors => cors
            .SetIsOriginAllowed(settings.Allows)
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders("Content-Disposition", "ETag", "Link", "Location", "Retry-After", Paging.TotalHeader)
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10))));
        app.UseApiPage(settings.PathBase);
    }

    public static void MapTodoApi(this WebApplication app)
    {
        app.MapOpenApi().AllowAnonymous();

        var api = app.MapGroup(Root);
        api.MapTodos();
        api.MapLists();
        api.MapMembers();
        api.MapEvents();
        api.MapTokens();
        api.MapTransfer();
    }

    public static bool IsForApi(this HttpRequest request) =>
        request.Path.StartsWithSegments(Root) || request.Path.StartsWithSegments("/openapi") || request.Path == Health.Path;

    /// <summary>The absolute URL of a path in the app, as the caller reached it.</summary>
    public static string UrlOf(this HttpRequest request, string path) => $"{request.Scheme}://{request.Headers.Host}{request.PathBase}/{path}";
}
