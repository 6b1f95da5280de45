using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Todo.State.Commands;
using Todo.State.Rules;

namespace Todo.State.Hub;

/// <summary>Gives commands to the writer one at a time, and turns every failure into a refusal.</summary>
internal sealed partial class CommandQueue : IAsyncDisposable
{
    public const int Capacity = 256;

    private static readonly Outcome Full = new(new Refusal(RefusalKind.Busy, $"More than {Capacity} changes are waiting to be saved. Try again in a moment."));
    private static readonly Outcome Closed = new(new Refusal(RefusalKind.Unavailable, "The server is shutting down."));

    private readonly Channel<Job> _jobs = Channel.CreateBounded<Job>(new BoundedChannelOptions(Capacity) { SingleReader = true });
    private readonly Func<Guid, Command, Subscription?, Task<Outcome>> _write;
    private readonly ILogger _log;
    private readonly Task _writer;
    private volatile bool _closed;

    public CommandQueue(Func<Guid, Command, Subscription?, Task<Outcome>> write, ILogger log)
    {
        (_write, _log) = (write, log);

        // The writer outlives whichever request first needed it, so it must not keep that request's context.
        using (ExecutionContext.SuppressFlow())
            _writer = Task.Run(RunAsync);
    }

    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender)
    {
        var job = new Job(user, command, sender, Stopwatch.GetTimestamp(), new(TaskCreationOptions.RunContinuationsAsynchronously));
        return _jobs.Writer.TryWrite(job) ? job.Done.Task : Task.FromResult(_closed ? Closed : Full);
    }

    public async ValueTask DisposeAsync()
    {
        _closed = true;
        _jobs.Writer.TryComplete();
        await _writer;
    }

    private async Task RunAsync()
    {
        await foreach (var job in _jobs.Reader.ReadAllAsync())
        {
            try
            {
                job.Done.SetResult(await _write(job.User, job.Command, job.Sender));
            }
            catch (StorageException error)
            {
                LogUnavailable(_log, error.Message);
                var failed = new Outcome(new Refusal(RefusalKind.Unavailable, error.Message));
                job.Done.SetResult(failed);

                // Those who have waited out this failure get its answer, or a locked database would cost each its own timeout.
                while (_jobs.Reader.TryPeek(out var next) && Stopwatch.GetElapsedTime(next.Queued).TotalSeconds > 1 && _jobs.Reader.TryRead(out _))
                    next.Done.SetResult(failed);
            }
            catch (Exception error)
            {
                LogFault(_log, error, job.Command.GetType().Name);
                job.Done.SetResult(new(new Refusal(RefusalKind.Unavailable, "The change could not be saved because of a fault in the app. The server's log has the details.")));
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A change was not saved: {Cause}")]
    private static partial void LogUnavailable(ILogger log, string cause);

    [LoggerMessage(LogLevel.Error, "{Command} failed.")]
    private static partial void LogFault(ILogger log, Exception error, string command);

    private sealed record Job(Guid User, Command Command, Subscription? Sender, long Queued, TaskCompletionSource<Outcome> Done);
}
