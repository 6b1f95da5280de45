using System.Diagnostics;
using Microsoft.AspNetCore.StaticAssets;
using Todo.Web.Http;

namespace Todo.Web.Hosting;

/// <summary>
/// Logs one line for each request, with the route's pattern and never the URL, whose path and query can hold todo text.
/// </summary>
internal sealed partial class RequestLog(RequestDelegate next, ILogger<RequestLog> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var start = Stopwatch.GetTimestamp();
        await next(context);

        var endpoint = context.GetEndpoint() as RouteEndpoint;
        var routine = endpoint?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null
            || endpoint?.RoutePattern.RawText == RequestPaths.Health
            || context.Request.Path.StartsWithSegments("/_blazor");
        var level = routine && context.Response.StatusCode < 400 ? LogLevel.Debug : LogLevel.Information;
        var milliseconds = (long)Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        var route = endpoint?.RoutePattern.RawText ?? "(no route)";
        Log(level, context.Request.Method, route, context.Response.StatusCode, milliseconds);
    }

    [LoggerMessage("{Method} {Route} {Status} in {Milliseconds} ms")]
    private partial void Log(LogLevel level, string method, string route, int status, long milliseconds);
}
