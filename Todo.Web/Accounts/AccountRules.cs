using System.Text.RegularExpressions;
using Todo.Data.Accounts;
using Todo.State.Rules;

namespace Todo.Web.Accounts;

/// <summary>
/// What a user name and a password may be. Length makes a password strong, so length is its only rule.
/// </summary>
internal static partial class AccountRules
{
    public const int LongestName = 64;
    public const int ShortestPassword = 8;
    public const int LongestPassword = 1_000;

    public static bool IsName(string name) => name.Length <= LongestName && Name().IsMatch(name);

    public static void CheckName(string name)
    {
        if (!IsName(name))
        {
            throw RefusedException.Invalid(
                $"A user name has up to {LongestName} letters, digits and . _ - + @, "
                + "and starts with a letter or a digit.",
                "userName");
        }
    }

    public static void CheckPassword(string password)
    {
        if (password.Length is < ShortestPassword or > LongestPassword || string.IsNullOrWhiteSpace(password))
        {
            var longest = Wording.Number(LongestPassword);
            throw RefusedException.Invalid(
                $"A password needs at least {ShortestPassword} characters, and at most {longest}.", "password");
        }
    }

    /// <summary>What keeps someone from signing in, in a few words. Null if nothing does.</summary>
    public static string? Hindrance(Account account) => account switch
    {
        { IsDisabled: true } => "Disabled",
        { PasswordHash: null } => "Yet to choose a new password",
        { IsLocked: true } => "Locked after wrong passwords",
        _ => null,
    };

    public static void CheckRepeated(string password, string? again)
    {
        if (password != again)
            throw RefusedException.Invalid("The two passwords differ.", "password");
    }

    [GeneratedRegex(@"^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}._+@-]*\z")]
    private static partial Regex Name();
}
