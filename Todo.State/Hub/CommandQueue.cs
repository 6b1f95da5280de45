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

    private static readonly Outcome Full = new(new Refusal(
        RefusalKind.Busy, $"More than {Capacity} changes are waiting to be saved. Try again in a moment."));

    private static readonly Outcome Closed = Unavailable("The server is shutting down.");

    private static readonly Outcome Fault = Unavailable(
        "The change could not be saved because of a fault in the app. The server's log has the details.");

    private readonly Channel<Job> _jobs =
        Channel.CreateBounded<Job>(new BoundedChannelOptions(Capacity) { SingleReader = true });

    private readonly CommandWriter _writer;
    private readonly ILogger _log;
    private readonly Task _running;
    private volatile bool _closed;

    public CommandQueue(CommandWriter writer, ILogger log)
    {
        (_writer, _log) = (writer, log);

        // The loop outlives the request that first needed the hub, so it must not keep that request's context.
        using (ExecutionContext.SuppressFlow())
            _running = Task.Run(RunAsync);
    }

    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender)
    {
        var job = new Job(user, command, sender);
        return _jobs.Writer.TryWrite(job) ? job.Done.Task : Task.FromResult(_closed ? Closed : Full);
    }

    public async ValueTask DisposeAsync()
    {
        _closed = true;
        _jobs.Writer.TryComplete();
        await _running;
    }

    private static Outcome Unavailable(string message) => new(new Refusal(RefusalKind.Unavailable, message));

    private async Task RunAsync()
    {
        await foreach (var job in _jobs.Reader.ReadAllAsync())
        {
            try
            {
                job.Done.SetResult(await _writer.WriteAsync(job.User, job.Command, job.Sender));
            }
            catch (StorageException error)
            {
                LogUnavailable(_log, error.Message);
                var failed = Unavailable(error.Message);
                job.Done.SetResult(failed);

                // Commands that waited through this failure share its answer. Otherwise each of them would wait out
                // a timeout of its own on a locked database.
                while (_jobs.Reader.TryPeek(out var next) && next.HasWaited && _jobs.Reader.TryRead(out _))
                    next.Done.SetResult(failed);
            }
            catch (Exception error)
            {
                LogFault(_log, error, job.Command.GetType().Name);
                job.Done.SetResult(Fault);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A change was not saved: {Cause}")]
    private static partial void LogUnavailable(ILogger log, string cause);

    [LoggerMessage(LogLevel.Error, "{Command} failed.")]
    private static partial void LogFault(ILogger log, Exception error, string command);

    private sealed record Job(Guid User, Command Command, Subscription? Sender)
    {
        private readonly long _queuedAt = Stopwatch.GetTimestamp();

        public TaskCompletionSource<Outcome> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool HasWaited => Stopwatch.GetElapsedTime(_queuedAt).TotalSeconds > 1;
    }
}
