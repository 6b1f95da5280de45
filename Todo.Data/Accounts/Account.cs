using Microsoft.AspNetCore.Identity;

namespace Todo.Data.Accounts;

/// <summary>A person who can sign in. Accounts are disabled, never removed, so a list always has an owner.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }
}
