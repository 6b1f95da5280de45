using Microsoft.AspNetCore.Components.Authorization;

namespace Todo.Web.Accounts;

/// <summary>Who an open tab belongs to, and for how long.</summary>
internal sealed class TabSession(IServiceProvider services, Doors doors) : IDisposable
{
    // Never disposed: it has no timer, and its token may be read while the tab is being torn down.
    private readonly CancellationTokenSource _ended = new();
    private Visit? _visit;

    /// <summary>
    /// Fires, on any thread, when the tab may no longer see or change anything: the first account has appeared, or its
    /// session has been ended or has expired, or its account has been disabled.
    /// </summary>
    public CancellationToken Ended => _ended.Token;

    /// <summary>Gives the id of the tab's user.</summary>
    /// <exception cref="TaskCanceledException">The tab's access has ended since it connected.</exception>
    public async Task<Guid> StartAsync()
    {
        var user = (await services.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync()).User;
        if (_visit is null)
        {
            _visit = doors.Watch(user);
            _visit.Ended.Register(_ended.Cancel);
        }

        // A connection can be opened, and kept, long before a tab is started on it.
        await doors.CheckAsync([_visit]);
        return _visit.Ended.IsCancellationRequested ? throw new TaskCanceledException("The tab's access has ended.") : user.UserId();
    }

    public void Dispose() => _visit?.Dispose();
}
