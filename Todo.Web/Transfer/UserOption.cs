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
        if (parsed.GetValue(this) is not { } name)
            return Access.FirstUser;
        var account = await services.GetRequiredService<People>().FindAsync(name);
        return account?.Id ?? throw new UsageException($"Nobody has the user name {name}.");
    }
}
