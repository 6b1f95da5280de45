using System.Collections.Concurrent;
using System.Security.Claims;
using System.Threading.Channels;
using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;
using Todo.State.Hub;

namespace Todo.Web.Accounts;

/// <summary>
/// Ends the tabs and event streams of people who have lost their access. A request is checked once, when it arrives,
/// but these stay open. Nobody has to sign in until the first account exists, and from then on everybody does.
/// The monitor polls the database, since any process may add an account or revoke a session.
/// </summary>
internal sealed class SessionMonitor(TodoDatabase database, TimeProvider clock) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<WatchedSession, bool> _sessions = new();
    private readonly Channel<bool> _arrivals = Channel.CreateBounded<bool>(1);
    private volatile bool _hasAccounts;

    /// <summary>Whether there were accounts when the database was last asked.</summary>
    public bool HadAccounts => _hasAccounts;

    /// <summary>The last administrator cannot be removed, so the database is not asked again after a yes.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task<bool> HasAccountsAsync()
    {
        if (!_hasAccounts && await ReadAsync(db => db.Users.AnyAsync()))
            _hasAccounts = true;
        return _hasAccounts;
    }

    /// <summary>Watches the access of someone who has been let in, until the result is disposed.</summary>
    public WatchedSession Watch(ClaimsPrincipal user)
    {
        var session = new WatchedSession(user.CredentialId(), disposed => _sessions.TryRemove(disposed, out _));
        _sessions[session] = true;
        _arrivals.Writer.TryWrite(true);
        return session;
    }

    /// <summary>Ends those of the sessions that would no longer be let in.</summary>
    /// <exception cref="StorageException">The database cannot be read.</exception>
    public async Task CheckAsync(ICollection<WatchedSession> sessions)
    {
        if (sessions.Count == 0 || !await HasAccountsAsync())
            return;

        var valid = await ValidAmongAsync([.. sessions.Select(each => each.CredentialId).OfType<Guid>().Distinct()]);
        foreach (var session in sessions)
        {
            if (session.CredentialId is not { } id || !valid.Contains(id))
                session.End();
        }
    }

    public Task CheckAllAsync() => CheckAsync(_sessions.Keys);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            // With nothing to watch, the monitor sleeps.
            while (_sessions.IsEmpty)
                await _arrivals.Reader.ReadAsync(stoppingToken);
            await Task.Delay(Period, stoppingToken);
            try
            {
                await CheckAllAsync();
            }
            catch (StorageException)
            {
                // While the database cannot be read, a session can neither change anything nor see anything new.
            }
        }
    }

    private async Task<HashSet<Guid>> ValidAmongAsync(List<Guid> credentialIds)
    {
        if (credentialIds.Count == 0)
            return [];

        var now = clock.GetUtcNow().UtcTicks;
        return await ReadAsync(db => Credentials.Valid(db, now)
            .Select(each => each.Id)
            .Where(id => credentialIds.Contains(id))
            .ToHashSetAsync());
    }

    private Task<T> ReadAsync<T>(Func<TodoDb, Task<T>> read) => database.RunAsync(async () =>
    {
        await using var db = database.CreateDbContext();
        return await read(db);
    });
}
