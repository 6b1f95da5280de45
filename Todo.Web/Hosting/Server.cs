using System.Net.Sockets;
using Todo.Web.Accounts;
using Todo.Web.Settings;

namespace Todo.Web.Hosting;

internal static class Server
{
    /// <summary>Opens the database and only then listens, since where it may listen depends on whether there are accounts.</summary>
    public static async Task StartServingAsync(this WebApplication app)
    {
        await app.Services.GetRequiredService<SessionMonitor>().HasAccountsAsync();
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is UsageException or IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            // The background services are running by now, and would be logged as crashed if they were only disposed.
            await app.StopAsync();
            if (error is UsageException)
                throw;
            throw new UsageException($"Cannot listen. {error.Message.TrimEnd('.')}. Choose an address with --urls, such as {HostSetup.DefaultUrl}.", error);
        }
    }

    /// <summary>Where it listens, where the data is and who is let in.</summary>
    public static string Greeting(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<TodoSettings>();
        var access = app.Services.GetRequiredService<SessionMonitor>().HadAccounts ? "people sign in"
            : settings.AllowNetworkWithoutAccounts ? "anyone who can reach it, since there is no account"
            : "this machine only, until `todo user add NAME` makes an account";
        return string.Join(
            Environment.NewLine,
            [
                .. app.Urls.Select(url => $"Todo {HostSetup.Version} is listening on {url}{settings.PathBase}"),
                $"  Data:   {(app.Services.GetRequiredService<StorageSettings>().Postgres is null ? settings.DataDirectory : "PostgreSQL")}",
                $"  Access: {access}",
                "Press Ctrl+C to stop.",
            ]);
    }
}
