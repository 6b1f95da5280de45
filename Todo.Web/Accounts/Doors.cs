using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Web.Accounts;

/// <summary>
/// The doors are open until the first account exists, and then closed for good. A request is checked as it comes in,
/// but a tab or an event stream stays, so those are watched. The database is asked, since any process may have changed it.
/// </summary>
internal sealed class Doors(TodoDatabase database, TimeProvider clock) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<Visit, bool> _visits = new();
    private volatile bool _closed;

    /// <summary>Whether there were accounts when the database was last asked.</summary>
    public bool WereClosed => _closed;

    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<bool> AreClosedAsync()
    {
        if (!_closed && await ReadAsync(db => db.Users.AnyAsync()))
            _closed = true;
        return _closed;
    }

    /// <summary>Watches someone who has been let in, until the visit is disposed.</summary>
    public Visit Watch(ClaimsPrincipal user)
    {
        var visit = new Visit(user.CredentialId(), left => _visits.TryRemove(left, out _));
        _visits[visit] = true;
        return visit;
    }

    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task CheckAsync(ICollection<Visit> visits)
    {
        var (ids, now) = (visits.Select(visit => visit.CredentialId).OfType<Guid>().Distinct().ToList(), clock.GetUtcNow().UtcTicks);
        var valid = ids.Count == 0 ? [] : await ReadAsync(db => Credentials.Valid(db, now).Select(each => each.Id).Where(id => ids.Contains(id)).ToHashSetAsync());
        foreach (var visit in visits.Count > 0 && await AreClosedAsync() ? visits : [])
        {
            if (visit.CredentialId is not { } id || !valid.Contains(id))
                visit.End();
        }
    }

    /// <summary>Ends the visits of those who would no longer be let in.</summary>
    public Task CheckVisitsAsync() => CheckAsync(_visits.Keys);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await CheckVisitsAsync();
            }
            catch (StorageException)
            {
                // While the database cannot be read, a visitor can neither change anything nor see anything new.
            }
        }
    }

    private Task<T> ReadAsync<T>(Func<TodoDb, Task<T>> read) => database.RunAsync(async () =>
    {
        await using var db = database.CreateDbContext();
        return await read(db);
    });
}
