using Microsoft.AspNetCore.Mvc;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;

namespace Todo.Web.Accounts.Pages;

internal static class ShareRoutes
{
    public static void MapSharing(this RouteGroupBuilder pages)
    {
        pages.MapGet("/share/{listId:guid}", async (Guid listId, HttpContext context, Sharing sharing) =>
            Forms.Show<SharePage>(new { ListId = (await sharing.FindListAsync(context.User.UserId(), listId)).Id }));
        pages.MapPost("/share/{listId:guid}", SetRoleAsync);
    }

    private static async Task<IResult> SetRoleAsync(
        Guid listId,
        HttpContext context,
        Sharing sharing,
        People people,
        TodoHub hub,
        [FromForm] string? role,
        [FromForm] Guid? memberId,
        [FromForm] string userName = "")
    {
        var user = context.User.UserId();

        // Whoever asks to leave a list that they cannot see has their wish, as after the first half of a double click.
        var isLeaving = role == "none" && (memberId == user || userName == context.User.Identity!.Name);
        if (isLeaving && (await hub.ReadAsync(user)).FindList(listId) is null)
            return Forms.GoTo("");

        await sharing.FindListAsync(user, listId);
        return await Forms.SubmitAsync<SharePage>(
            async () =>
            {
                // A member's row goes by id, since the name may be someone else's by the time of the click.
                var name = memberId is { } id ? (await people.RequireAsync(id)).UserName! : userName;
                var member = await sharing.SetRoleAsync(user, listId, name, RoleNamed(role));
                return Forms.GoTo(member.UserName == context.User.Identity!.Name ? "" : $"account/share/{listId}");
            },
            error => new { ListId = listId, UserName = userName, ChosenRole = role, Error = error });
    }

    private static Role RoleNamed(string? name) => name switch
    {
        "viewer" => Role.Viewer,
        "editor" => Role.Editor,
        "none" => Role.None,
        _ => throw RefusedException.Invalid("Choose viewer or editor.", "role"),
    };
}
