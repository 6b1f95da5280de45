using Microsoft.AspNetCore.Identity;

namespace Todo.Data.Accounts;

/// <summary>A person who can sign in.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }

    /// <summary>Whether wrong passwords have locked the account. Identity sets the end by the system's clock.</summary>
    public bool IsLocked => LockoutEnd > DateTimeOffset.UtcNow;
}
