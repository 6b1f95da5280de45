using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Todo.Web.Accounts;

/// <summary>
/// A cookie that says that a browser has signed in to an account before. It opens nothing. It only exempts the browser
/// from the lockout and the limits that other people's guesses have brought about.
/// </summary>
internal sealed class KnownBrowser(IDataProtectionProvider protection)
{
    /// <summary>The longest that browsers keep a cookie.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(400);

    /// <summary>The browser's own random id; null if it has never signed in to the account.</summary>
    public string? IdFor(HttpContext context, Guid account)
    {
        try
        {
            return context.Request.Cookies[CookieName(account)] is { } cookie ? For(account).Unprotect(cookie) : null;
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            return null;
        }
    }

    public void Remember(HttpContext context, Guid account)
    {
        var options = SessionCookie.Options(context.Request);
        options.MaxAge = Lifetime;
        var cookie = For(account).Protect(IdFor(context, account) ?? Guid.NewGuid().ToString());
        context.Response.Cookies.Append(CookieName(account), cookie, options);
    }

    /// <summary>Covers a session that began before there was such a cookie, or whose cookie has been removed.</summary>
    public void RememberIfSignedIn(HttpContext context)
    {
        var account = context.User.UserId();
        var isPage = context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        var hasSession = context.User.CredentialId() is not null && context.Request.Headers.Authorization.Count == 0;
        if (isPage && hasSession && !context.Request.Cookies.ContainsKey(CookieName(account)))
            Remember(context, account);
    }

    private static string CookieName(Guid account) => $"todo.known.{Secrets.Hash(account.ToString())[..12]}";

    private IDataProtector For(Guid account) => protection.CreateProtector(nameof(KnownBrowser), account.ToString());
}
