using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Accounts;
using Todo.Data.Storage;
using Todo.State.Lists;
using Todo.State.Rules;

namespace Todo.Web.Accounts;

/// <summary>
/// The accounts, for the pages and the command line alike. A refusal is a <see cref="RefusedException"/>.
/// </summary>
internal sealed class People(UserManager<Account> users, TodoDb db, Credentials credentials)
{
    public static RefusedException NoSuchPerson() =>
        new(new(RefusalKind.NotFound, "Nobody has that user name.", "userName"));

    public Task<List<Account>> AllAsync() =>
        db.Users.AsNoTracking().OrderBy(account => account.NormalizedUserName).ToListAsync();

    /// <summary>Names are the same in any letter case.</summary>
    public async Task<Account?> FindAsync(string name) =>
        AccountRules.IsName(name.Trim()) ? await users.FindByNameAsync(name.Trim()) : null;

    public async Task<Account> RequireAsync(string name) => await FindAsync(name) ?? throw NoSuchPerson();

    public async Task<Account> RequireAsync(Guid id) => await db.Users.FindAsync(id) ?? throw NoSuchPerson();

    public async Task CheckNewNameAsync(string name)
    {
        AccountRules.CheckName(name);
        if (await FindAsync(name) is not null)
            throw new RefusedException(new(RefusalKind.Conflict, $"The user name {name} is taken.", "userName"));
    }

    /// <summary>The first account is an administrator, and takes the id that owns the todos so far.</summary>
    public async Task<Account> AddAsync(string name, string password, bool administrator = false)
    {
        await CheckNewNameAsync(name);
        AccountRules.CheckPassword(password);
        var isFirst = !await db.Users.AnyAsync();
        var account = new Account
        {
            Id = isFirst ? Access.FirstUser : Guid.NewGuid(),
            UserName = name,
            IsAdministrator = isFirst || administrator,
        };
        try
        {
            Check(await users.CreateAsync(account, password));
            return account;
        }
        catch (DbUpdateException) when (db.Database.CurrentTransaction is null)
        {
            // Another process may have taken the name, or made the first account, in the meantime.
            db.ChangeTracker.Clear();
            await CheckNewNameAsync(name);
            if (isFirst && await db.Users.AnyAsync())
                return await AddAsync(name, password, administrator);
            throw;
        }
    }

    /// <summary>
    /// Also lifts a lockout, and voids any link that would set the password again. After null, no password works.
    /// </summary>
    public async Task SetPasswordAsync(Account account, string? password)
    {
        if (password is not null)
            AccountRules.CheckPassword(password);
        account.PasswordHash = password is null ? null : users.PasswordHasher.HashPassword(account, password);
        (account.LockoutEnd, account.AccessFailedCount) = (null, 0);
        Check(await users.UpdateSecurityStampAsync(account));
        await VoidLinksAsync(account);
    }

    /// <summary>Also revokes every session and token, since the old password may be in the wrong hands.</summary>
    public async Task ResetPasswordAsync(Account account, string? password)
    {
        await SetPasswordAsync(account, password);
        await credentials.RevokeAllAsync(account.Id);
    }

    /// <summary>A disabled account keeps its lists, and its tokens work again once it is enabled.</summary>
    public async Task SetDisabledAsync(Account account, bool disabled)
    {
        account.IsDisabled = disabled;
        Check(await users.UpdateAsync(account));
        if (!disabled)
            return;
        await credentials.EndSessionsAsync(account.Id);
        await VoidLinksAsync(account);
    }

    private static void Check(IdentityResult result)
    {
        if (result.Errors.FirstOrDefault() is { } error)
        {
            var message = error.Code == nameof(IdentityErrorDescriber.ConcurrencyFailure)
                ? "The account changed at the same moment. Try again."
                : error.Description;
            throw new RefusedException(new(RefusalKind.Conflict, message));
        }
    }

    private Task<int> VoidLinksAsync(Account account) =>
        db.Invitations.Where(link => link.AccountId == account.Id).ExecuteDeleteAsync();
}
