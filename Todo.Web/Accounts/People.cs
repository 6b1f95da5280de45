using System.Data.Common;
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

    /// <summary>Unlike <see cref="FindAsync"/>, it keeps no copy of the account that could go stale.</summary>
    public Task<Guid?> IdOfAsync(string name)
    {
        var normalized = AccountRules.IsName(name.Trim()) ? users.NormalizeName(name.Trim()) : "";
        return db.Users.Where(each => each.NormalizedUserName == normalized)
            .Select(each => (Guid?)each.Id)
            .FirstOrDefaultAsync();
    }

    public async Task<Account> RequireAsync(string name) => await FindAsync(name) ?? throw NoSuchPerson();

    public async Task<Account> RequireAsync(Guid id) => await db.Users.FindAsync(id) ?? throw NoSuchPerson();

    public async Task CheckNewNameAsync(string name)
    {
        AccountRules.CheckName(name);
        if (await IdOfAsync(name) is not null)
            throw Taken(name);
    }

    /// <summary>Sessions, tokens and shares name an account by its id, and so stay as they are.</summary>
    public async Task RenameAsync(Account account, string name)
    {
        name = name.Trim();
        AccountRules.CheckName(name);
        var normalized = users.NormalizeName(name);
        if (await IdOfAsync(name) is { } holder && holder != account.Id)
            throw Taken(name);
        try
        {
            await RowOf(account).ExecuteUpdateAsync(row => row
                .SetProperty(each => each.UserName, name)
                .SetProperty(each => each.NormalizedUserName, normalized)
                .SetProperty(each => each.ConcurrencyStamp, NewStamp()));
        }
        catch (DbException)
        {
            // Someone may have taken the name in the meantime.
            await CheckNewNameAsync(name);
            throw;
        }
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
        var hash = password is null ? null : users.PasswordHasher.HashPassword(account, password);
        await RowOf(account).ExecuteUpdateAsync(row => row
            .SetProperty(each => each.PasswordHash, hash)
            .SetProperty(each => each.LockoutEnd, (DateTimeOffset?)null)
            .SetProperty(each => each.AccessFailedCount, 0)
            .SetProperty(each => each.SecurityStamp, NewStamp())
            .SetProperty(each => each.ConcurrencyStamp, NewStamp()));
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
        await RowOf(account).ExecuteUpdateAsync(row => row
            .SetProperty(each => each.IsDisabled, disabled)
            .SetProperty(each => each.ConcurrencyStamp, NewStamp()));
        if (!disabled)
            return;
        await credentials.EndSessionsAsync(account.Id);
        await VoidLinksAsync(account);
    }

    private static void Check(IdentityResult result)
    {
        if (result.Errors.FirstOrDefault() is { } error)
            throw new RefusedException(new(RefusalKind.Conflict, error.Description));
    }

    private static RefusedException Taken(string name) =>
        new(new(RefusalKind.Conflict, $"The user name {name} is taken.", "userName"));

    private static string NewStamp() => Guid.NewGuid().ToString();

    /// <summary>
    /// Changes name their columns, so that neither a second click nor a stranger's guess, which Identity counts in the
    /// same row, can make them fail. The new stamp stops Identity from writing an older copy over them.
    /// </summary>
    private IQueryable<Account> RowOf(Account account) => db.Users.Where(each => each.Id == account.Id);

    private Task<int> VoidLinksAsync(Account account) =>
        db.Invitations.Where(link => link.AccountId == account.Id).ExecuteDeleteAsync();
}
