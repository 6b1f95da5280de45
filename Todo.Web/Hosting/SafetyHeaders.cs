namespace Todo.Web.Hosting;

internal static class SafetyHeaders
{
    /// <summary>
    /// Headers that every answer has. They are set as the answer starts, since an error clears those set earlier.
    /// </summary>
    public static void UseSafetyHeaders(this WebApplication app)
    {
        // Fluxor starts Redux DevTools through eval.
        var scripts = app.Environment.IsDevelopment() ? "'self' 'unsafe-eval'" : "'self'";
        var policy = $"default-src 'self'; script-src {scripts}; style-src 'self' 'unsafe-inline'; "
            + "img-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

        app.Use((context, next) =>
        {
            context.Response.OnStarting(() =>
            {
                var headers = context.Response.Headers;
                headers.ContentSecurityPolicy = policy;
                headers.XFrameOptions = "DENY";
                headers.XContentTypeOptions = "nosniff";
                headers["Referrer-Policy"] = "same-origin";
                headers["Cross-Origin-Resource-Policy"] = "same-origin";
                headers.TryAdd("Cache-Control", "no-store");
                var status = context.Response.StatusCode;
                if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
                    headers.TryAdd("Retry-After", "1");
                return Task.CompletedTask;
            });
            return next(context);
        });
    }
}
