using Microsoft.AspNetCore.Identity;
using Todo.Data.Accounts;

namespace Todo.Web.Accounts;

/// <summary>The one way to prove a password. Neither the answer nor its delay tells whether a name exists.</summary>
internal sealed class PasswordCheck(UserManager<Account> users, People people, GuessLimit limit, KnownBrowser known)
{
    public const string Wrong = "The user name or password is wrong, or the account is disabled or locked. "
        + "Five wrong passwords lock it for five minutes, except in browsers that have signed in before.";

    /// <summary>Null unless the password is right, and the account is open to this caller.</summary>
    public async Task<Account?> CheckAsync(HttpContext context, string name, string password)
    {
        var browser = await people.IdOfAsync(name) is { } id ? known.IdFor(context, id) : null;
        return await limit.RunAsync(
            context, name.Trim(), browser, () => VerifyAsync(name, password, browser is not null));
    }

    private async Task<Account?> VerifyAsync(string name, string password, bool isKnownBrowser)
    {
        var account = await people.FindAsync(name);
        if (account is not { IsDisabled: false, PasswordHash: not null } || (account.IsLocked && !isKnownBrowser))
        {
            // Takes as long as a real check would.
            users.PasswordHasher.HashPassword(new(), password);
            return null;
        }

        var isRight = await users.CheckPasswordAsync(account, password);
        if (!isKnownBrowser)
            await (isRight ? users.ResetAccessFailedCountAsync(account) : users.AccessFailedAsync(account));
        return isRight ? account : null;
    }
}
