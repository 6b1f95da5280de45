using Microsoft.AspNetCore.Components.Authorization;

namespace Todo.Web.Accounts;

/// <summary>Who an open tab belongs to, and for how long.</summary>
internal sealed class TabSession(IServiceProvider services) : IDisposable
{
    private readonly CancellationTokenSource _ended = new();

    /// <summary>Fires, on any thread, when the tab may no longer see or change anything.</summary>
    public CancellationToken Ended => _ended.Token;

    /// <summary>Gives the id of the tab's user.</summary>
    public async Task<Guid> StartAsync() =>
        (await services.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync()).User.UserId();

    public void Dispose() => _ended.Dispose();
}
