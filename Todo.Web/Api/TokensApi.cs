using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Rules;
using Todo.Web.Accounts;
using Todo.Web.Http;

namespace Todo.Web.Api;

/// <summary>Asks for a token.</summary>
/// <param name="UserName">The account's name.</param>
/// <param name="Password">Its password.</param>
/// <param name="Name">What the token is for, so that you know which to revoke.</param>
internal sealed record TokenRequest(string? UserName, string? Password, string? Name = null);

/// <summary>A new token. Only its hash is stored, so it is shown this once.</summary>
/// <param name="Id">To revoke it by.</param>
/// <param name="Token">Send it as Authorization: Bearer.</param>
internal sealed record NewTokenJson(Guid Id, string Token);

internal static class TokensApi
{
    public static void MapTokens(this RouteGroupBuilder api)
    {
        var tokens = api.MapGroup("").WithTags("Tokens");
        tokens.MapPost("/tokens", IssueAsync).WithSummary("Get a token for a user name and password")
            .Accepts<TokenRequest>(JsonBody.ContentType).Produces<NewTokenJson>()
            .AllowAnonymous().WithMetadata(BodyLimit.Small);
        tokens.MapGet("/tokens", ListAsync).WithSummary("List your tokens");
        tokens.MapDelete("/tokens/{id:guid}", RevokeAsync).WithSummary("Revoke a token");
    }

    private static Task<List<Token>> ListAsync(HttpContext context, Credentials credentials) =>
        credentials.TokensAsync(context.User.UserId());

    private static async Task<IResult> IssueAsync(
        JsonBody body, HttpContext context, PasswordCheck passwords, Credentials credentials)
    {
        var sent = body.One<TokenRequest>();
        var userName = sent.UserName ?? throw RefusedException.Invalid("A user name is needed.", "userName");
        var password = sent.Password ?? throw RefusedException.Invalid("A password is needed.", "password");
        if (await passwords.CheckAsync(context, userName, password) is not { } account)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return Problems.Of(StatusCodes.Status401Unauthorized, PasswordCheck.Wrong);
        }

        var (id, secret) = await credentials.IssueTokenAsync(account.Id, sent.Name);
        return TypedResults.Ok(new NewTokenJson(id, secret));
    }

    private static async Task<NoContent> RevokeAsync(Guid id, HttpContext context, Credentials credentials) =>
        await credentials.RevokeAsync(context.User.UserId(), id)
            ? TypedResults.NoContent()
            : throw Problems.NoSuch("token");
}
