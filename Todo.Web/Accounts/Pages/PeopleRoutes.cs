using Todo.Data.Accounts;
using Todo.State.Rules;
using Todo.Web.Http;

namespace Todo.Web.Accounts.Pages;

/// <summary>What an administrator does with other people's accounts.</summary>
internal static class PeopleRoutes
{
    private const string Page = "account/people";

    public static void MapPeople(this RouteGroupBuilder pages)
    {
        var admin = pages.MapGroup("/people")
            .RequireAuthorization(policy => policy.RequireRole(Principals.Administrator));
        admin.MapGet("/", () => Forms.Show<PeoplePage>());
        admin.MapPost("/invitations", async (HttpRequest request, Invitations invitations) =>
            Forms.Show<PeoplePage>(new { Link = request.UrlOf(await invitations.CreateAsync()) }));
        admin.MapPost("/invitations/{id:guid}/revoke", async (Guid id, Invitations invitations) =>
        {
            await invitations.RevokeAsync(id);
            return Forms.GoTo(Page);
        });
        admin.MapPost("/{id:guid}/reset", ResetAsync);
        admin.MapPost("/{id:guid}/disable", (Guid id, HttpContext context, People people) =>
            SetDisabledAsync(id, true, context, people));
        admin.MapPost("/{id:guid}/enable", (Guid id, HttpContext context, People people) =>
            SetDisabledAsync(id, false, context, people));
    }

    private static async Task<IResult> ResetAsync(Guid id, HttpContext context, People people, Invitations invitations)
    {
        var account = await SomeoneElseAsync(id, context, people);
        await people.ResetPasswordAsync(account, null);
        var link = context.Request.UrlOf(await invitations.CreateAsync(id));
        return Forms.Show<PeoplePage>(new { Link = link, LinkFor = account.UserName });
    }

    private static async Task<IResult> SetDisabledAsync(Guid id, bool disabled, HttpContext context, People people)
    {
        await people.SetDisabledAsync(await SomeoneElseAsync(id, context, people), disabled);
        return Forms.GoTo(Page);
    }

    private static Task<Account> SomeoneElseAsync(Guid id, HttpContext context, People people) =>
        id == context.User.UserId()
            ? throw RefusedException.Invalid("That would shut you out of your own account.")
            : people.RequireAsync(id);
}
