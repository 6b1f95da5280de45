using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.Web.Accounts;

namespace Todo.Web.Api;

/// <summary>How to share a list with someone.</summary>
/// <param name="Role">A viewer can read; an editor can also change the todos.</param>
internal sealed record MemberFields(SharedRole? Role);

/// <summary>The roles that an owner can give.</summary>
internal enum SharedRole
{
    Viewer = Role.Viewer,
    Editor = Role.Editor,
}

internal static class MembersApi
{
    public static void MapMembers(this RouteGroupBuilder api)
    {
        var members = api.MapGroup("/lists/{id:guid}").WithTags("Sharing");
        members.MapGet("/members", ListAsync).WithSummary("List the owner and the members");
        members.MapPut("/members/{userName}", ShareAsync).WithSummary("Share a list, or change a member's role")
            .Accepts<MemberFields>(JsonBody.ContentType);
        members.MapDelete("/members/{userName}", RemoveAsync)
            .WithSummary("Stop sharing a list with someone, or leave it");
    }

    private static async Task<List<Member>> ListAsync(Guid id, HttpContext context, Sharing sharing) =>
        await sharing.MembersAsync(await sharing.FindListAsync(context.User.UserId(), id));

    private static Task<Member> ShareAsync(
        Guid id, string userName, JsonBody body, HttpContext context, Sharing sharing)
    {
        var role = body.One<MemberFields>().Role
            ?? throw RefusedException.Invalid("It must be \"viewer\" or \"editor\".", "role");
        return sharing.SetRoleAsync(context.User.UserId(), id, userName, (Role)role);
    }

    private static async Task<NoContent> RemoveAsync(Guid id, string userName, HttpContext context, Sharing sharing)
    {
        await sharing.SetRoleAsync(context.User.UserId(), id, userName, Role.None);
        return TypedResults.NoContent();
    }
}
