using Microsoft.EntityFrameworkCore;
using Todo.Data.Accounts;
using Todo.Data.Storage;
using Todo.State.Rules;

namespace Todo.Web.Accounts;

/// <summary>One-time links, by which people choose a password that nobody else gets to see.</summary>
internal sealed class Invitations(TodoDb db, People people, TimeProvider clock)
{
    public const int Days = 7;

    /// <summary>
    /// Gives the link's path in the app. A link for an account sets that account's password; any other makes a new one.
    /// </summary>
    public async Task<string> CreateAsync(Guid? account = null, string? secret = null)
    {
        secret ??= Secrets.New();
        var now = clock.GetUtcNow();
        await db.Invitations.Where(link => link.ExpiresAt <= now.UtcTicks).ExecuteDeleteAsync();
        db.Invitations.Add(new()
        {
            Id = Guid.NewGuid(),
            Hash = Secrets.Hash(secret),
            AccountId = account,
            ExpiresAt = now.AddDays(Days).UtcTicks,
        });
        await db.SaveChangesAsync();
        return PathOf(secret);
    }

    public static string PathOf(string secret) => $"account/invitation/{secret}";

    public Task<List<Invitation>> OpenAsync() => Open().OrderBy(link => link.ExpiresAt).ToListAsync();

    public Task<Invitation?> FindAsync(string secret)
    {
        var hash = Secrets.Hash(secret);
        return Open().FirstOrDefaultAsync(link => link.Hash == hash);
    }

    public async Task<Invitation> RequireAsync(string secret) => await FindAsync(secret) ?? throw Spent();

    /// <summary>False if the link was gone already.</summary>
    public async Task<bool> RevokeAsync(Guid id) =>
        await db.Invitations.Where(link => link.Id == id).ExecuteDeleteAsync() > 0;

    /// <summary>
    /// Runs in one transaction, so that only one of two people who use a link at once succeeds, and a refused name or
    /// password leaves the link usable. Null if the link has just been used.
    /// </summary>
    public async Task<Account?> AcceptAsync(Invitation invitation, string name, string password)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (!await RevokeAsync(invitation.Id))
            return null;

        var account = invitation.AccountId is { } id
            ? await people.RequireAsync(id)
            : await people.AddAsync(name.Trim(), password);
        if (invitation.AccountId is not null)
            await people.SetPasswordAsync(account, password);
        await transaction.CommitAsync();
        return account;
    }

    public static RefusedException Spent() =>
        new(new(RefusalKind.NotFound, "This link has been used, or has expired. Ask the administrator for a new one."));

    private IQueryable<Invitation> Open()
    {
        var now = clock.GetUtcNow().UtcTicks;
        return db.Invitations.AsNoTracking().Include(link => link.Account).Where(link => link.ExpiresAt > now);
    }
}
