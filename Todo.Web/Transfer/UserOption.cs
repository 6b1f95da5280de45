using System.CommandLine;
using Todo.State.Lists;
using Todo.Web.Accounts;
using Todo.Web.Settings;

namespace Todo.Web.Transfer;

/// <summary>Whose todos a command works on.</summary>
internal sealed class UserOption : Option<string>
{
    public UserOption()
        : base("--user") => (Description, HelpName) = ("Whose todos [default: the first account's]", "NAME");

    public async Task<Guid> FindAsync(ParseResult parsed, IServiceProvider services)
    {
        var people = services.GetRequiredService<People>();
        if (parsed.GetValue(this) is { } name)
            return await people.IdOfAsync(name) ?? throw new UsageException($"Nobody has the user name {name}.");

        var accounts = await people.AllAsync();
        return accounts.Count == 0 || accounts.Exists(account => account.Id == Access.FirstUser)
            ? Access.FirstUser
            : throw new UsageException("The first account has been removed. Say whose todos with --user NAME.");
    }
}
