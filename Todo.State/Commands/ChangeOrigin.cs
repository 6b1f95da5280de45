namespace Todo.State.Commands;

/// <summary>
/// Identifies a change that was made in a page, where it may have waited, and from where it may arrive twice.
/// </summary>
/// <param name="Id">The change's id. The transaction that makes the change records it.</param>
/// <param name="PageId">The same for all changes that were made in one load of the page.</param>
/// <param name="SeenVersion">The database version that the page showed when the change was made.</param>
/// <param name="FirstSentAt">By the server's clock. Null unless the change has been sent before.</param>
internal sealed record ChangeOrigin(Guid Id, Guid PageId, long SeenVersion, DateTimeOffset? FirstSentAt = null);
