using System.Net;
using Todo.Web.Accounts;
using Todo.Web.Http;
using Todo.Web.Settings;

namespace Todo.Web.Hosting;

/// <summary>
/// With no account, whoever reaches the app owns it, so only this machine may. A foreign <c>Host</c> is another site's
/// name pointed at loopback, and a forwarded request comes from wherever the proxy listens.
/// </summary>
internal sealed class LoopbackOnly(TodoSettings settings, SessionMonitor sessions)
{
    private const string Remedy = "Make an account with `todo user add NAME`, or set Todo:AllowNetworkWithoutAccounts to true.";

    private static readonly string[] ProxyHeaders = ["Forwarded", "Via", "X-Forwarded-", "X-Original-", "X-Real-IP"];

    /// <summary>Kestrel asks before it binds each address, whichever setting named it.</summary>
    public void CheckListening(EndPoint address)
    {
        if (address is IPEndPoint ip && !IsLoopback(ip.Address) && !settings.AllowNetworkWithoutAccounts && !sessions.HadAccounts)
            throw new UsageException($"Todo will not listen on {ip}: there is no account, so anyone on the network could read and change your todos. {Remedy}");
    }

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (!settings.AllowNetworkWithoutAccounts && Objection(context) is { } objection && !await sessions.HasAccountsAsync())
            await context.FailAsync(StatusCodes.Status403Forbidden, $"{objection}, and without an account only this machine is served. {Remedy}");
        else
            await next(context);
    }

    private static string? Objection(HttpContext context) =>
        context.Request.Headers.Keys.Any(name => ProxyHeaders.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))) ? "The request was forwarded by a proxy"
        : context.Connection.RemoteIpAddress is { } remote && !IsLoopback(remote) ? "The request comes from another machine"
        : !IsLoopback(new HostString(context.Request.Headers.Host.ToString()).Host) ? "The request's Host is not localhost"
        : null;

    private static bool IsLoopback(string host) =>
        $".{host.TrimEnd('.')}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    private static bool IsLoopback(IPAddress address) => IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
}
