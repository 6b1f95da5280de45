namespace Todo.Web.Http;

internal static class RequestPaths
{
    public const string Api = "/api";
    public const string Health = "/health";

    /// <summary>Whether the address is one for programs, which get JSON and never a page or a redirect.</summary>
    public static bool IsForApi(this HttpRequest request) =>
        request.Path.StartsWithSegments(Api) || request.Path.StartsWithSegments("/openapi") || request.Path == Health;

    /// <summary>The absolute URL of a path in the app, as the caller reached the app.</summary>
    public static string UrlOf(this HttpRequest request, string path) =>
        $"{request.Scheme}://{request.Headers.Host}{request.PathBase}/{path}";
}
