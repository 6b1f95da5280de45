using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.Options;
using Todo.Data.Accounts;
using Todo.Web.Http;

namespace Todo.Web.Accounts;

/// <summary>
/// Finds out who is asking. A token counts for the API only, so a leaked token cannot change a password or make an
/// invitation. The cookie never counts for another site's call to the API, not even from an allowed origin.
/// </summary>
internal sealed class CredentialHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logs,
    UrlEncoder encoder,
    Credentials credentials)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Todo";

    private const string Bearer = "Bearer";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Presented() is (var kind, { } secret) && await credentials.FindAsync(kind, secret) is { } credential
            ? AuthenticateResult.Success(new(Principals.Of(credential), Name))
            : AuthenticateResult.NoResult();

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (Request.IsForApi() || Request.Path.StartsWithSegments("/_blazor"))
        {
            Response.Headers.WWWAuthenticate = Bearer;
            return Context.FailAsync(
                StatusCodes.Status401Unauthorized,
                Presented().Kind == CredentialKind.Token
                    ? "The token is unknown or revoked, or its account is disabled."
                    : "Sign in, or send Authorization: Bearer with a token from POST /api/tokens.");
        }

        var wanted = $"{Request.Path}{Request.QueryString}";
        var comesBack = HttpMethods.IsGet(Request.Method) && wanted is not ("" or "/");
        var query = comesBack ? QueryString.Create("returnUrl", $"{Request.PathBase}{wanted}") : default;
        Response.Redirect($"{Request.PathBase}/account/login{query}");
        return Task.CompletedTask;
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        Context.FailAsync(StatusCodes.Status403Forbidden, "Only an administrator may do that.");

    private (CredentialKind Kind, string? Secret) Presented()
    {
        if (Request.IsForApi() && BearerToken() is { } token)
            return (CredentialKind.Token, token);

        var isAsset = Context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null;
        var ignoresCookie = isAsset || (Request.IsForApi() && Request.IsCrossSite());
        return (CredentialKind.Session, ignoresCookie ? null : Request.Cookies[SessionCookie.Name]);
    }

    private string? BearerToken() =>
        Request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token]
        && scheme.Equals(Bearer, StringComparison.OrdinalIgnoreCase)
            ? token.Trim()
            : null;
}
