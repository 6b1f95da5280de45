using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;

namespace Todo.Web.Accounts.Pages;

/// <summary>
/// One filling-in of a form, which a reload or a double click sends again. Each form has a random id, and the
/// transaction that acts on a submission records it, so it acts once, on any server. The record is a row of Identity's
/// table of user tokens, and holds neither the id nor the fields.
/// </summary>
internal sealed class Submission(HttpContext context, TodoDb db, SessionMonitor sessions, TimeProvider clock)
{
    public const string IdField = "submission";

    private const string Provider = "submission", AntiforgeryField = "__RequestVerificationToken";

    /// <summary>A browser drops the answer to the first half of a double click, so the second must show it.</summary>
    private static readonly TimeSpan DoubleClickTime = TimeSpan.FromMinutes(1);

    /// <summary>A secret for the form to hand out. It is the same each time that this submission arrives.</summary>
    public string Secret => Digest(context.Request.Cookies[SessionCookie.Name] ?? "");

    /// <summary>A post without an id, as a script sends it, is a new submission each time.</summary>
    private string Id => field ??= context.Request.Form[IdField] is [{ Length: > 0 } id] ? id : Secrets.New();

    private string Name => field ??= Digest("record");

    public static ValueTask<Submission?> BindAsync(HttpContext context) =>
        new(ActivatorUtilities.CreateInstance<Submission>(context.RequestServices, context));

    public async Task<bool> WasDoneAsync() => await DoneAtAsync() is not null;

    /// <summary>Does the work, unless it has been done for this submission. A refusal leaves no record.</summary>
    public async Task<Arrival> OnceAsync(Func<Task> work)
    {
        if (await DoneAtAsync() is null && await TryAsync(work))
            return Arrival.First;
        return clock.GetUtcNow() - await DoneAtAsync() < DoubleClickTime ? Arrival.RightAfter : Arrival.Later;
    }

    private async Task<bool> TryAsync(Func<Task> work)
    {
        var (user, now) = (context.User.UserId(), clock.GetUtcNow());
        var oldest = Stamp(now - Credentials.SessionLifetime);
        await using (var transaction = await db.Database.BeginTransactionAsync())
        {
            // The key is unique, so of two arrivals at once the second waits here, and then fails.
            db.UserTokens.Add(new() { UserId = user, LoginProvider = Provider, Name = Name, Value = Stamp(now) });
            try
            {
                await db.SaveChangesAsync();
            }
            catch (DbUpdateException)
            {
                await transaction.RollbackAsync();
                db.ChangeTracker.Clear();
                if (await WasDoneAsync())
                    return false;
                throw;
            }

#pragma warning disable CA1309, CA1310 // The database compares these.
            await db.UserTokens
                .Where(row => row.UserId == user && row.LoginProvider == Provider && row.Value!.CompareTo(oldest) < 0)
                .ExecuteDeleteAsync();
#pragma warning restore CA1309, CA1310
            await work();
            await transaction.CommitAsync();
        }

        // The work may have ended sessions, which other connections can see only now.
        await sessions.CheckAllAsync();
        return true;
    }

    private async Task<DateTimeOffset?> DoneAtAsync()
    {
        var (user, name) = (context.User.UserId(), Name);
        var stamp = await db.UserTokens
            .Where(row => row.UserId == user && row.LoginProvider == Provider && row.Name == name)
            .Select(row => row.Value)
            .FirstOrDefaultAsync();
        return stamp is null ? null : DateTimeOffset.Parse(stamp, CultureInfo.InvariantCulture);
    }

    private static string Stamp(DateTimeOffset time) => time.ToString("u", CultureInfo.InvariantCulture);

    /// <summary>A form that is changed and sent again, as after Back, is another submission.</summary>
    private string Digest(string purpose)
    {
        var fields = context.Request.Form
            .Where(each => each.Key != AntiforgeryField)
            .OrderBy(each => each.Key, StringComparer.Ordinal)
            .Select(each => $"{each.Key}={each.Value}");
        var content = JsonSerializer.SerializeToUtf8Bytes<string?[]>([purpose, context.Request.Path.Value, .. fields]);
        return Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Id), content));
    }
}

internal enum Arrival
{
    First,

    /// <summary>Again, and so soon that the person may not have seen the first answer.</summary>
    RightAfter,

    Later,
}
