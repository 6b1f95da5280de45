using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>
/// Writes one command at a time: takes the database's write lock, catches up on other processes, asks the rules, and
/// commits. A command from the page gets a <see cref="Receipt"/> in the same transaction, even if it is refused or
/// changes nothing, so that a second arrival can never take effect.
/// </summary>
internal sealed class CommandWriter(ITodoRepository repository, WorkspacePublisher publisher, TimeProvider clock)
{
    private static readonly Dictionary<Guid, IdUse> NoIds = [];

    private static readonly Outcome MayBeSaved = new(new Refusal(
        RefusalKind.Conflict,
        "This change waited too long to be sent again. It may have been saved already, so check before you redo it."));

    private readonly string _zone = Zones.Of(clock);

    public ReceiptLimits ReceiptLimits { get; set; } = new();

    /// <exception cref="StorageException">The database cannot be used. There is no receipt for that.</exception>
    public async Task<Outcome> WriteAsync(Guid user, Command command, Subscription? sender)
    {
        if (await TryWriteAsync(user, command, sender) is { } outcome)
            return outcome;
        await TryWriteAsync(user, new EnsureDefaultList(Guid.NewGuid()), sender);
        return (await TryWriteAsync(user, command, sender))!;
    }

    /// <summary>Null for a person who has no default list yet.</summary>
    private async Task<Outcome?> TryWriteAsync(Guid user, Command command, Subscription? sender)
    {
        await using var transaction = await repository.BeginAsync();
        Outcome? outcome = null;
        await publisher.UpdateAsync(user, transaction.Version, sender, async workspace =>
        {
            if (workspace.HasDefaultList || command is EnsureDefaultList)
                outcome = await CommitOnceAsync(transaction, workspace, command);
            return outcome?.Changes ?? ChangeSet.None;
        });
        return outcome;
    }

    private async Task<Outcome> CommitOnceAsync(ITodoTransaction transaction, Workspace workspace, Command command)
    {
        var (user, origin) = (workspace.User, command.Origin);
        if (origin is not null && await transaction.FindReceiptAsync(user, origin.Id) is { } earlier)
            return earlier.AnswerToRepeat();

        var mayBeSaved = origin?.FirstSentAt is { } sent && await transaction.MayHaveTrimmedSinceAsync(user, sent);
        var outcome = mayBeSaved ? MayBeSaved : await DecideAsync(transaction, workspace, command);
        if (origin is not null)
        {
            long? version = outcome.HadEffect ? transaction.Version + 1 : null;
            var receipt = new Receipt(
                user, origin.Id, origin.PageId, clock.GetUtcNow(), outcome.Refusal, version, outcome.Changes);
            await transaction.AddReceiptAsync(receipt, ReceiptLimits);
        }

        if (origin is not null || outcome.HadEffect)
            await transaction.CommitAsync(outcome.Changes);
        return outcome;
    }

    /// <summary>Looks up what the rules need from the database, and asks them.</summary>
    private async Task<Outcome> DecideAsync(ITodoTransaction transaction, Workspace workspace, Command command)
    {
        if (command is Revert { Changes: null } revert)
        {
            var receipt = await transaction.FindReceiptAsync(workspace.User, revert.Of);
            command = revert with { Changes = receipt?.Changes };
        }

        SeenVersions? seen = null;
        if (command is { NeedsSeenVersions: true, Origin: { SeenVersion: var newest, PageId: var page } })
            seen = SeenWith(newest, await transaction.CommitsOfPageAsync(workspace.User, page, after: newest));

        var usedIds = command.NewIds.ToList() is { Count: > 0 } ids ? await transaction.FindIdsAsync(ids) : NoIds;
        var context = new DecisionContext(clock.GetUtcNow(), _zone, transaction.Version + 1, usedIds) { Seen = seen };
        return TodoRules.Decide(workspace, command, context);
    }

    /// <summary>What a person knew of: the version that their page showed, and the page's own commits since.</summary>
    private static SeenVersions SeenWith(long newest, IReadOnlyList<Receipt> ownCommits)
    {
        HashSet<long> overUnseen = [];
        var own = ownCommits.Select(commit => commit.Version!.Value).ToHashSet();
        var seen = new SeenVersions(newest, own) { OverUnseen = overUnseen };
        foreach (var commit in ownCommits)
        {
            var todos = commit.Changes?.Todos ?? [];
            if (todos.Any(change => change.Before is { } before && !seen.Includes(before.Version)))
                overUnseen.Add(commit.Version!.Value);
        }

        return seen;
    }
}
