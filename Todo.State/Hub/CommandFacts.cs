using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>A command, and what the rules need to know from the database in order to decide it.</summary>
internal sealed class CommandFacts
{
    /// <summary>The seen version of a change that was made on a history which a restore has taken back.</summary>
    public const long SeenBeforeRestore = -1;

    /// <summary>More new ids than this take too long to be looked up under the write lock.</summary>
    private const int MostIdsUnderLock = 200;

    private static readonly Dictionary<Guid, IdUse> NoIds = [];

    private static readonly Outcome MayBeSaved = new(new Refusal(
        RefusalKind.Conflict,
        "This change waited too long to be sent again. It may have been saved already, so check before you redo it."));

    private static readonly Outcome MadeBeforeRestore = new(new Refusal(
        RefusalKind.Conflict,
        "The todos have been restored from a backup since this change was made, so they were left as they are."));

    private Command _command;
    private bool _mayBeSaved;
    private SeenVersions? _seen;
    private IReadOnlyDictionary<Guid, IdUse>? _usedIds;

    private CommandFacts(Command command) => _command = command;

    /// <summary>Makes the lookups that are quick.</summary>
    public static async Task<CommandFacts> LookUpAsync(ITodoTransaction transaction, Guid user, Command command)
    {
        var facts = new CommandFacts(command);
        if (command.Origin?.FirstSentAt is { } sent)
            facts._mayBeSaved = await transaction.MayHaveTrimmedSinceAsync(user, sent);
        if (command is Revert { Changes: null } revert)
            facts._command = revert with { Changes = (await transaction.FindReceiptAsync(user, revert.Of))?.Changes };
        if (command is { NeedsSeenVersions: true, Origin: { SeenVersion: var newest, PageId: var page } })
        {
            // Even a commit that a restore has kept may have been overwritten by the time that the person looked.
            var own = newest == SeenBeforeRestore ? [] : await transaction.CommitsOfPageAsync(user, page, newest);
            facts._seen = SeenWith(newest, own);
        }

        var ids = facts._command.NewIds.Take(MostIdsUnderLock + 1).ToList();
        if (ids.Count <= MostIdsUnderLock)
            facts._usedIds = ids.Count == 0 ? NoIds : await transaction.FindIdsAsync(ids);
        return facts;
    }

    /// <summary>Asks the rules. This may be slow, and needs no transaction.</summary>
    public async Task<Outcome> DecideAsync(
        ITodoRepository repository, Workspace workspace, DateTimeOffset now, string zone, long version)
    {
        if (_mayBeSaved)
            return MayBeSaved;

        var usedIds = _usedIds ?? await repository.FindIdsAsync([.. _command.NewIds]);
        var outcome = TodoRules.Decide(workspace, _command, new(now, zone, version, usedIds) { Seen = _seen });
        var needsLostHistory = _command is { Origin.SeenVersion: SeenBeforeRestore }
            and ({ NeedsSeenVersions: true } or Revert { Changes: null });
        return needsLostHistory && !outcome.HadEffect ? MadeBeforeRestore : outcome;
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
