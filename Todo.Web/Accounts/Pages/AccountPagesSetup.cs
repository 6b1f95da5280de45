using Todo.Web.Http;

namespace Todo.Web.Accounts.Pages;

internal static class AccountPagesSetup
{
    public static void MapAccountPages(this WebApplication app)
    {
        var pages = app.MapGroup("/account")
            .RequireAuthorization()
            .RequireAntiforgery()
            .WithMetadata(BodyLimit.Small)
            .ExcludeFromDescription();
        pages.MapSignIn();
        pages.MapOwnAccount();
        pages.MapPeople();
        pages.MapSharing();
    }
}
