using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.State.Hub;

/// <summary>The stored answer to a change from the page. A second arrival of the change gets the same answer.</summary>
/// <param name="User">Who sent the change.</param>
/// <param name="Id">The change's id, which is unique among that person's receipts.</param>
/// <param name="PageId">The load of the page in which the change was made.</param>
/// <param name="CreatedAt">When the change was answered.</param>
/// <param name="Refusal">Null if the change was carried out.</param>
/// <param name="Version">The version that the change committed; null if it was refused or changed nothing.</param>
/// <param name="Changes">What the change did, for undo; null if that was too large or is too old to be kept.</param>
internal sealed record Receipt(
    Guid User, Guid Id, Guid PageId, DateTimeOffset CreatedAt, Refusal? Refusal, long? Version, ChangeSet? Changes)
{
    public Outcome AnswerToRepeat() =>
        Refusal is null ? new(ChangeSet.None) { HadEffect = Version is not null } : new(Refusal);
}

/// <summary>How much is kept for each person. Up to <see cref="TrimEvery"/> more are there between two trims.</summary>
/// <param name="Kept">How many of the newest receipts are kept.</param>
/// <param name="KeptWithChanges">How many of the newest receipts keep their changes, and so can be undone.</param>
internal sealed record ReceiptLimits(int Kept = 10_000, int KeptWithChanges = 200)
{
    /// <summary>Old receipts are trimmed once in this many writes, so that most commits do not pay for it.</summary>
    public int TrimEvery => Math.Max(1, Math.Min(Kept, KeptWithChanges) / 4);
}
