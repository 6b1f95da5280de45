using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Todo.Data.Accounts;
using Todo.State.Rules;
using Todo.Web.Http;

namespace Todo.Web.Accounts.Pages;

/// <summary>The two ways in: a password, and a one-time link.</summary>
internal static class SignInRoutes
{
    public static void MapSignIn(this RouteGroupBuilder pages)
    {
        var open = pages.MapGroup("").AllowAnonymous();
        open.MapGet("/login", (bool? removed) => Forms.Show<LoginPage>(new { Removed = removed == true }));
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
        PasswordCheck passwords,
        Credentials credentials,
        [FromForm] string? again,
        [FromForm] string userName = "",
        [FromForm] string password = "")
    {
        var invitation = await invitations.FindAsync(secret);
        Account? account = null;
        if (invitation is not null)
        {
            try
            {
                AccountRules.CheckRepeated(password, again);
                account = await invitations.AcceptAsync(invitation, userName, password);
            }
            catch (RefusedException refused)
            {
                return Forms.Show<InvitationPage>(
                    new { Existing = invitation.Account?.UserName, UserName = userName, Error = refused.Message },
                    refused.Refusal.Status());
            }
        }

        // The first half of a double click has used the link, and the browser has dropped its answer. The name and
        // password that it set are then as good here as on the sign-in page.
        if (account is null && password.Length > 0)
            account = await passwords.CheckAsync(context, userName, password);
        await credentials.SignInAsync(context, (account ?? throw Invitations.Spent()).Id);
        return Forms.GoTo("");
    }
}
