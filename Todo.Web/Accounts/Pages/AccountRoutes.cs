using Microsoft.AspNetCore.Mvc;
using Todo.State.Rules;
using Todo.Web.Http;

namespace Todo.Web.Accounts.Pages;

/// <summary>What people do with their own account.</summary>
internal static class AccountRoutes
{
    public static void MapOwnAccount(this RouteGroupBuilder pages)
    {
        pages.MapGet("/", (string? changed) =>
            Forms.Show<AccountPage>(new { PasswordChanged = changed == "password" }));
        pages.MapPost("/password", ChangePasswordAsync);
        pages.MapPost("/tokens", IssueTokenAsync);
        pages.MapPost("/tokens/{id:guid}/revoke", async (Guid id, HttpContext context, Credentials credentials) =>
            await credentials.RevokeAsync(context.User.UserId(), id)
                ? Forms.GoTo("account")
                : throw Problems.NoSuch("token"));
        pages.MapPost("/logout", SignOutAsync);
        pages.MapPost("/logout-everywhere", async (HttpContext context, Credentials credentials) =>
        {
            await credentials.RevokeAllAsync(context.User.UserId());
            return await SignOutAsync(context, credentials);
        });
    }

    private static async Task<IResult> SignOutAsync(HttpContext context, Credentials credentials)
    {
        await credentials.SignOutAsync(context);
        return Forms.GoTo("account/login");
    }

    private static Task<IResult> ChangePasswordAsync(
        HttpContext context,
        PasswordCheck passwords,
        People people,
        Credentials credentials,
        [FromForm] string? again,
        [FromForm] string current = "",
        [FromForm] string password = "") =>
        Forms.SubmitAsync<AccountPage>(
            async () =>
            {
                AccountRules.CheckRepeated(password, again);
                var account = await passwords.CheckAsync(context, context.User.Identity!.Name!, current)
                    ?? throw RefusedException.Invalid(
                        "The current password is wrong, or five wrong ones have locked the account for five minutes.");
                await people.SetPasswordAsync(account, password);
                await credentials.EndSessionsAsync(account.Id, except: context.User.CredentialId());
                return Forms.GoTo("account?changed=password");
            },
            error => new { PasswordError = error });

    private static Task<IResult> IssueTokenAsync(
        HttpContext context, Credentials credentials, [FromForm] string? name) =>
        Forms.SubmitAsync<AccountPage>(
            async () =>
            {
                var (_, secret) = await credentials.IssueTokenAsync(context.User.UserId(), name);
                return Forms.Show<AccountPage>(new { NewToken = secret });
            },
            error => new { TokenError = error });
}
