using System.Security.Claims;
using Todo.Data.Accounts;
using Todo.State.Lists;

namespace Todo.Web.Accounts;

internal static class Principals
{
    public const string Administrator = "administrator";

    private const string CredentialClaim = "credential";

    public static ClaimsPrincipal Of(Credential credential) => new(new ClaimsIdentity(
        [
            new(ClaimTypes.NameIdentifier, credential.AccountId.ToString()),
            new(ClaimTypes.Name, credential.Account.UserName!),
            new(ClaimTypes.Role, credential.Account.IsAdministrator ? Administrator : "person"),
            new(CredentialClaim, credential.Id.ToString()),
        ],
        CredentialHandler.Name));

    /// <summary>Who is asking. Someone who is not signed in gets this far only while there are no accounts.</summary>
    public static Guid UserId(this ClaimsPrincipal principal) =>
        principal.FindFirstValue(ClaimTypes.NameIdentifier) is { } id ? Guid.Parse(id) : Access.FirstUser;

    /// <summary>The session or token that the caller came with; null for someone who is not signed in.</summary>
    public static Guid? CredentialId(this ClaimsPrincipal principal) =>
        principal.FindFirstValue(CredentialClaim) is { } id ? Guid.Parse(id) : null;
}
