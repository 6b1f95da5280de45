using Todo.Web.Settings;

namespace Todo.Web.Http;

/// <summary>
/// Keeps other sites' pages out. A browser says where a request comes from in <c>Sec-Fetch-Site</c> or <c>Origin</c>,
/// on form posts and WebSockets too, and a page cannot forge either. A request with neither is not a page's write.
/// </summary>
internal static class CrossSite
{
    private const string Explanation = "The request comes from another site's page. "
        + "Todo:Api:AllowedOrigins lists those that may call the API. A reverse proxy must pass the Host header on.";

    public static void UseCrossSiteGuard(this WebApplication app, TodoSettings settings) => app.Use((context, next) =>
    {
        var request = context.Request;
        var isAllowedApiCall = request.IsForApi() && settings.Allows(request.Headers.Origin);
        return !request.IsCrossSite() || FollowsLink(request) || isAllowedApiCall
            ? next(context)
            : context.FailAsync(StatusCodes.Status403Forbidden, Explanation);
    });

    public static bool IsCrossSite(this HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is [not ("same-origin" or "none"), ..]
        || (request.Headers.Origin.Count > 0 && !IsOwn(request.Headers.Origin.ToString(), request));

    /// <summary>The scheme is not compared, since a proxy that ends TLS may not say so.</summary>
    private static bool IsOwn(string origin, HttpRequest request) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var page)
        && Uri.TryCreate($"{page.Scheme}://{request.Headers.Host}", UriKind.Absolute, out var own)
        && (page.IdnHost, page.Port) == (own.IdnHost, own.Port);

    /// <summary>
    /// A link is safe: the other site cannot read the answer, and the content security policy stops a frame.
    /// </summary>
    private static bool FollowsLink(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Mode"] == "navigate";
}
