using Todo.State.Hub;

namespace Todo.Web.Operations;

/// <summary>The hub's recurring chores while the server runs.</summary>
internal sealed partial class HubUpkeep(TodoHub hub, TimeProvider clock, ILogger<HubUpkeep> log) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        // Other processes commit in real time, whatever the app's clock says.
        RepeatAsync(hub.RefreshAsync, TimeSpan.FromMilliseconds(250), TimeProvider.System, stoppingToken),
        RepeatAsync(hub.ReleaseIdleAsync, TimeSpan.FromMinutes(1), clock, stoppingToken),
        RepeatAsync(hub.PurgeTrashAsync, TimeSpan.FromHours(1), clock, stoppingToken));

    private async Task RepeatAsync(Func<Task> chore, TimeSpan period, TimeProvider time, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(period, time);
        var failing = false;
        do
        {
            try
            {
                await chore();
                failing = false;
            }
            catch (StorageException error)
            {
                if (!failing)
                    LogUnavailable(error.Message);
                failing = true;
            }
        }
        while (await timer.WaitForNextTickAsync(stopping));
    }

    [LoggerMessage(LogLevel.Warning, "The database cannot be read, and will be tried again: {Cause}")]
    private partial void LogUnavailable(string cause);
}
