namespace Todo.Data.Accounts;

/// <summary>
/// A browser's session or an API token. Only the hash of its secret is kept. Removing the row revokes the credential on
/// every server.
/// </summary>
internal sealed class Credential
{
    public Guid Id { get; init; }

    public Guid AccountId { get; init; }

    public Account Account { get; init; } = null!;

    public CredentialKind Kind { get; init; }

    public required string Hash { get; init; }

    /// <summary>What its owner calls a token; empty for a session.</summary>
    public required string Name { get; init; }

    /// <summary>In UTC ticks, as every stored instant.</summary>
    public long CreatedAt { get; init; }

    /// <summary>Null for a token, which lasts until it is revoked.</summary>
    public long? ExpiresAt { get; init; }
}

/// <summary>The numbers are stored.</summary>
internal enum CredentialKind
{
    Session = 1,
    Token = 2,
}
