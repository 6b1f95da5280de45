using System.Net.Sockets;
using Todo.Web.Accounts;
using Todo.Web.Settings;

namespace Todo.Web.Hosting;

internal static class Server
{
    /// <summary>
    /// Opens the database and only then listens, since the allowed addresses depend on whether there are accounts.
    /// </summary>
    public static async Task StartServingAsync(this WebApplication app)
    {
        await app.Services.GetRequiredService<SessionMonitor>().HasAccountsAsync();
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (MeansBadAddress(error))
        {
            // The background services are running by now, and would be logged as crashed if they were only disposed.
            await app.StopAsync();
            if (error is UsageException)
                throw;
            throw new UsageException(
                $"Cannot listen. {error.Message.TrimEnd('.')}. "
                + $"Choose an address with --urls, such as {HostSetup.DefaultUrl}.",
                error);
        }
    }

    /// <summary>Says where the server listens, where the data is and who is let in.</summary>
    public static string Greeting(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<TodoSettings>();
        var usesPostgres = app.Services.GetRequiredService<StorageSettings>().Postgres is not null;
        var access = app.Services.GetRequiredService<SessionMonitor>().HadAccounts ? "people sign in"
            : settings.AllowNetworkWithoutAccounts ? "anyone who can reach it, since there is no account"
            : Invocation.Spell("this machine only, until `todo user add NAME` makes an account");
        return string.Join(
            Environment.NewLine,
            [
                .. app.Urls.Select(url => $"Todo {HostSetup.Version} is listening on {url}{settings.PathBase}"),
                $"  Data:   {(usesPostgres ? "PostgreSQL" : settings.DataDirectory)}",
                $"  Access: {access}",
                "Press Ctrl+C to stop.",
            ]);
    }

    /// <summary>What Kestrel throws for an address that is malformed, taken or not allowed.</summary>
    private static bool MeansBadAddress(Exception error) => error
        is UsageException or IOException or SocketException
        or FormatException or InvalidOperationException or ArgumentException;
}
