using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Todo.State.Rules;

namespace Todo.Web.Accounts;

/// <summary>
/// Limits wrong passwords by where they come from; right ones are not counted. Passwords are checked one at a time, so
/// a burst can neither get in ahead of the count or the lockout, nor take every core for hashing.
/// </summary>
internal sealed class GuessLimit : IDisposable
{
    public const int PerName = 10;
    public const int PerAddress = 30;

    private const int MostWaiting = 200;
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly ConcurrencyLimiter _turns = new(new() { PermitLimit = 1, QueueLimit = MostWaiting });
    private readonly PartitionedRateLimiter<(string Address, string? Name)> _guesses = PartitionedRateLimiter.Create(
        ((string Address, string? Name) key) => RateLimitPartition.GetFixedWindowLimiter(key, _ => new() { PermitLimit = key.Name is null ? PerAddress : PerName, Window = Window }));

    /// <summary>Runs a check, which gives null for a wrong guess.</summary>
    /// <exception cref="RefusedException">There have been too many.</exception>
    public async Task<T?> RunAsync<T>(HttpContext context, string name, Func<Task<T?>> check)
        where T : class
    {
        var address = Network(context.Connection.RemoteIpAddress);
        (string, string?)[] keys = [(address, null), (address, name.ToUpperInvariant())];
        using var turn = HasGuessesLeft(keys) ? await _turns.AcquireAsync(1, context.RequestAborted) : null;
        if (turn is not { IsAcquired: true } || !HasGuessesLeft(keys))
        {
            context.Response.OnStarting(() => Task.FromResult(context.Response.Headers.RetryAfter = Window.TotalSeconds.ToString(CultureInfo.InvariantCulture)));
            throw new RefusedException(new(RefusalKind.Busy, "There have been too many attempts. Try again in a minute."));
        }

        var result = await check();
        foreach (var key in result is null ? keys : [])
            _guesses.AttemptAcquire(key).Dispose();
        return result;
    }

    public void Dispose()
    {
        _turns.Dispose();
        _guesses.Dispose();
    }

    /// <summary>One IPv6 customer has a whole /64.</summary>
    private static string Network(IPAddress? address) => address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
        ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
        : address?.MapToIPv4().ToString() ?? "";

    private bool HasGuessesLeft((string, string?)[] keys) => keys.All(key => _guesses.GetStatistics(key)!.CurrentAvailablePermits > 0);
}
