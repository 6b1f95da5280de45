using System.Net;
using Todo.Web.Accounts;
using Todo.Web.Http;
using Todo.Web.Settings;

namespace Todo.Web.Hosting;

/// <summary>
/// With no account, whoever reaches the app owns the todos, so only this machine is served. A foreign <c>Host</c> is
/// another site's name pointed at loopback, and a forwarded request comes from wherever the proxy listens.
/// </summary>
internal sealed class LoopbackOnly(TodoSettings settings, SessionMonitor sessions)
{
    private const string Remedy =
        "Make an account with `todo user add NAME`, or set Todo:AllowNetworkWithoutAccounts to true.";

    private static readonly string[] ProxyHeaders = ["Forwarded", "Via", "X-Forwarded-", "X-Original-", "X-Real-IP"];

    /// <summary>Kestrel calls this before binding each address, whichever setting named the address.</summary>
    public void CheckListening(EndPoint address)
    {
        var mayServeNetwork = settings.AllowNetworkWithoutAccounts || sessions.HadAccounts;
        if (!mayServeNetwork && address is IPEndPoint ip && !IsLoopback(ip.Address))
        {
            throw new UsageException(
                $"Todo will not listen on {ip}: there is no account, "
                + $"so anyone on the network could read and change your todos. {Remedy}");
        }
    }

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var objection = settings.AllowNetworkWithoutAccounts ? null : Objection(context);
        if (objection is null || await sessions.HasAccountsAsync())
        {
            await next(context);
            return;
        }

        await context.FailAsync(
            StatusCodes.Status403Forbidden,
            $"{objection}, and without an account only this machine is served. {Invocation.SpellInPublic(Remedy)}");
    }

    /// <summary>Why the request may be from elsewhere; null if the request is from this machine.</summary>
    private static string? Objection(HttpContext context)
    {
        if (context.Request.Headers.Keys.Any(IsProxyHeader))
            return "The request was forwarded by a proxy";
        if (context.Connection.RemoteIpAddress is { } remote && !IsLoopback(remote))
            return "The request comes from another machine";
        var host = new HostString(context.Request.Headers.Host.ToString()).Host;
        return IsLoopback(host) ? null : "The request's Host is not localhost";
    }

    private static bool IsProxyHeader(string name) =>
        ProxyHeaders.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static bool IsLoopback(string host) =>
        $".{host.TrimEnd('.')}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    private static bool IsLoopback(IPAddress address) =>
        IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);
}
