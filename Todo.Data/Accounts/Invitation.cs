namespace Todo.Data.Accounts;

/// <summary>
/// A one-time link to make an account, or to set the password of an existing one. Only the hash of its secret is kept.
/// </summary>
internal sealed class Invitation
{
    public Guid Id { get; init; }

    public required string Hash { get; init; }

    /// <summary>The account whose password it sets; null when it makes a new one.</summary>
    public Guid? AccountId { get; init; }

    public Account? Account { get; init; }

    /// <summary>In UTC ticks, as every stored instant.</summary>
    public long ExpiresAt { get; init; }
}
