using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Todo.State.Commands;
using Todo.State.Rules;

namespace Todo.State.Hub;

/// <summary>
/// Gives each person's commands to the writer one at a time and in order, and turns every failure into a refusal.
/// Different people's commands run side by side.
/// </summary>
internal sealed partial class CommandQueue(CommandWriter writer, ILogger log) : IAsyncDisposable
{
    /// <summary>The most commands that one person can have waiting.</summary>
    public const int Capacity = 256;

    private static readonly Outcome Full = new(new Refusal(
        RefusalKind.Busy, $"More than {Capacity} changes are waiting to be saved. Try again in a moment."));

    private static readonly Outcome Closed = Unavailable("The server is shutting down.");

    private static readonly Outcome Fault = Unavailable(
        "The change could not be saved because of a fault in the app. The server's log has the details.");

    private readonly Lock _lock = new();

    // A person has an entry exactly while a loop is writing their commands.
    private readonly Dictionary<Guid, (Queue<QueuedCommand> Waiting, Task Loop)> _people = [];
    private bool _isClosed;

    public Task<Outcome> SendAsync(Guid user, Command command, Subscription? sender)
    {
        var job = new QueuedCommand(user, command, sender);
        lock (_lock)
        {
            if (_isClosed)
                return Task.FromResult(Closed);
            if (!_people.TryGetValue(user, out var person))
                _people[user] = (new(), StartLoop(job));
            else if (person.Waiting.Count < Capacity)
                person.Waiting.Enqueue(job);
            else
                return Task.FromResult(Full);
        }

        return job.Done.Task;
    }

    public ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            _isClosed = true;
            return new(Task.WhenAll(_people.Values.Select(person => person.Loop)));
        }
    }

    private static Outcome Unavailable(string message) => new(new Refusal(RefusalKind.Unavailable, message));

    private Task StartLoop(QueuedCommand first)
    {
        // The loop may go on to other requests' commands, so it must not keep this request's context.
        using var detached = ExecutionContext.SuppressFlow();
        return Task.Run(async () =>
        {
            for (var job = first; job is not null; job = Next(first.User))
                job.Done.SetResult(await WriteAsync(job));
        });
    }

    private QueuedCommand? Next(Guid user)
    {
        lock (_lock)
        {
            if (!_people[user].Waiting.TryDequeue(out var job))
                _people.Remove(user);
            return job;
        }
    }

    private async Task<Outcome> WriteAsync(QueuedCommand job)
    {
        try
        {
            return await writer.WriteAsync(job);
        }
        catch (StorageException error)
        {
            LogUnavailable(log, error.Message);
            return Unavailable(error.Message);
        }
        catch (Exception error)
        {
            LogFault(log, error, job.Command.GetType().Name);
            return Fault;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A change was not saved: {Cause}")]
    private static partial void LogUnavailable(ILogger log, string cause);

    [LoggerMessage(LogLevel.Error, "{Command} failed.")]
    private static partial void LogFault(ILogger log, Exception error, string command);
}

/// <summary>A command on its way to the database.</summary>
/// <param name="User">Who sent the command.</param>
/// <param name="Command">What they ask for.</param>
/// <param name="Sender">The subscription of the tab that sent it, if a tab did.</param>
internal sealed record QueuedCommand(Guid User, Command Command, Subscription? Sender)
{
    /// <summary>A <see cref="Stopwatch"/> timestamp.</summary>
    public long QueuedAt { get; } = Stopwatch.GetTimestamp();

    public TaskCompletionSource<Outcome> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
