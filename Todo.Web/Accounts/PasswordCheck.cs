using Microsoft.AspNetCore.Identity;
using Todo.Data.Accounts;

namespace Todo.Web.Accounts;

/// <summary>The one way to prove a password. Neither the answer nor its delay tells whether a name exists.</summary>
internal sealed class PasswordCheck(UserManager<Account> users, People people, GuessLimit limit)
{
    public const string Wrong = "The user name or password is wrong, or the account is disabled or locked. "
        + "Five wrong passwords lock it for five minutes.";

    /// <summary>Null unless the password is right, and the account is neither locked nor disabled.</summary>
    public Task<Account?> CheckAsync(HttpContext context, string name, string password) =>
        limit.RunAsync(context, name.Trim(), () => VerifyAsync(name, password));

    private async Task<Account?> VerifyAsync(string name, string password)
    {
        var account = await people.FindAsync(name);
        if (account is not { IsDisabled: false, PasswordHash: not null } || await users.IsLockedOutAsync(account))
        {
            // Takes as long as a real check would.
            users.PasswordHasher.HashPassword(new(), password);
            return null;
        }

        var isRight = await users.CheckPasswordAsync(account, password);
        await (isRight ? users.ResetAccessFailedCountAsync(account) : users.AccessFailedAsync(account));
        return isRight ? account : null;
    }
}
