using System.Security.Claims;
using Todo.State.Lists;

namespace Todo.Web.Accounts;

internal static class Principals
{
    /// <summary>Who is asking. Someone who is not signed in gets this far only while there are no accounts.</summary>
    public static Guid UserId(this ClaimsPrincipal principal) =>
        principal.FindFirstValue(ClaimTypes.NameIdentifier) is { } id ? Guid.Parse(id) : Access.FirstUser;
}
