using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Todo.State.Rules;

namespace Todo.Web.Accounts.Pages;

/// <summary>The two ways in: a password, and a one-time link.</summary>
internal static class SignInRoutes
{
    public static void MapSignIn(this RouteGroupBuilder pages)
    {
        var open = pages.MapGroup("").AllowAnonymous();
        open.MapGet("/login", () => Forms.Show<LoginPage>());
        open.MapPost("/login", SignInAsync);
        open.MapGet("/invitation/{secret}", async (string secret, Invitations invitations) =>
            Forms.Show<InvitationPage>(new { Existing = (await invitations.RequireAsync(secret)).Account?.UserName }));
        open.MapPost("/invitation/{secret}", AcceptAsync);
    }

    private static Task<IResult> SignInAsync(
        HttpContext context,
        PasswordCheck passwords,
        Credentials credentials,
        string? returnUrl,
        [FromForm] string userName = "",
        [FromForm] string password = "") =>
        Forms.SubmitAsync<LoginPage>(
            async () =>
            {
                var account = await passwords.CheckAsync(context, userName, password)
                    ?? throw RefusedException.Invalid(PasswordCheck.Wrong);
                await credentials.SignInAsync(context, account.Id);
                return RedirectHttpResult.IsLocalUrl(returnUrl) && returnUrl.All(char.IsAscii)
                    ? TypedResults.LocalRedirect(returnUrl)
                    : Forms.GoTo("");
            },
            error => new { UserName = userName, Error = error });

    private static async Task<IResult> AcceptAsync(
        string secret,
        HttpContext context,
        Invitations invitations,
        Credentials credentials,
        [FromForm] string? again,
        [FromForm] string userName = "",
        [FromForm] string password = "")
    {
        var invitation = await invitations.RequireAsync(secret);
        return await Forms.SubmitAsync<InvitationPage>(
            async () =>
            {
                AccountRules.CheckRepeated(password, again);
                var account = await invitations.AcceptAsync(invitation, userName, password);
                await credentials.SignInAsync(context, account.Id);
                return Forms.GoTo("");
            },
            error => new { Existing = invitation.Account?.UserName, UserName = userName, Error = error });
    }
}
