using System.Text.Json;

namespace Todo.Web.Outbox;

/// <summary>
/// A change as the outbox sends it, with all that makes it mean the same if it arrives late or twice.
/// </summary>
/// <param name="Id">The change's id.</param>
/// <param name="PageId">The load of the page in which the change was made.</param>
/// <param name="At">When the change was made, by the browser's clock.</param>
/// <param name="Zone">The browser's zone.</param>
/// <param name="Seen">The newest version that the browser had been told of.</param>
/// <param name="Change">One of the <c>ChangeTypes</c>, or an entry that version 0.1.0 left waiting.</param>
/// <param name="FirstSentAt">Set when the message has been sent before, by the browser's clock.</param>
/// <param name="IsLive">Whether the link has been up ever since the change was made.</param>
/// <param name="Timeline">The timeline of the seen version. Null stands for the first timeline.</param>
internal sealed record ChangeMessage(
    Guid Id,
    Guid PageId,
    DateTimeOffset At,
    string Zone,
    long Seen,
    JsonElement Change,
    DateTimeOffset? FirstSentAt = null,
    bool IsLive = false,
    string? Timeline = null);

/// <summary>What came of one change.</summary>
/// <param name="Problem">Why the change was not saved; null if it was.</param>
/// <param name="HadEffect">Whether there is anything to undo.</param>
/// <param name="IsFinal">False when the database failed. The same message may then be sent again.</param>
internal sealed record ChangeAnswer(string? Problem, bool HadEffect, bool IsFinal);

/// <summary>An answer for each message in its order, and the commit that the page shows after them.</summary>
internal sealed record BatchAnswer(IReadOnlyList<ChangeAnswer> Answers, long Version, string Timeline);
