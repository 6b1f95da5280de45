namespace Todo.Web.Accounts;

/// <summary>
/// The cookie holds a random secret and nothing else, so neither a key nor a backup of the database can forge a cookie.
/// </summary>
internal static class SessionCookie
{
    public const string Name = "todo.session";

    /// <summary>Ends the session that the browser had, so that no tab stays open as someone else.</summary>
    public static async Task SignInAsync(this Credentials credentials, HttpContext context, Guid account)
    {
        await EndCurrentAsync(credentials, context);
        var options = Options(context.Request);
        options.MaxAge = Credentials.SessionLifetime;
        context.Response.Cookies.Append(Name, await credentials.StartSessionAsync(account), options);
        context.RequestServices.GetRequiredService<KnownBrowser>().Remember(context, account);
    }

    public static async Task SignOutAsync(this Credentials credentials, HttpContext context)
    {
        await EndCurrentAsync(credentials, context);
        context.Response.Cookies.Delete(Name, Options(context.Request));
    }

    private static Task EndCurrentAsync(Credentials credentials, HttpContext context) =>
        context.User.CredentialId() is { } session
            ? credentials.RevokeAsync(context.User.UserId(), session)
            : Task.CompletedTask;

    public static CookieOptions Options(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = request.IsHttps,
        Path = request.PathBase.HasValue ? request.PathBase.ToString() : "/",
    };
}
