using Microsoft.AspNetCore.Identity;

namespace Todo.Data.Accounts;

/// <summary>A person who can sign in. An account is disabled, never removed, so its lists always have an owner.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }
}
