using System.Security.Cryptography;
using System.Text;

namespace Todo.Web.Accounts;

/// <summary>
/// The secrets in sessions, tokens and invitations. With 256 random bits, a fast hash without salt is enough.
/// </summary>
internal static class Secrets
{
    public static string New() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
