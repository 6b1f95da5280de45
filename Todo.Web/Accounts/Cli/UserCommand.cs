using System.CommandLine;
using Todo.Web.Cli;
using Todo.Web.Hosting;
using Todo.Web.Settings;

namespace Todo.Web.Accounts.Cli;

/// <summary><c>todo user</c>. A running server learns of the changes through the database.</summary>
internal sealed class UserCommand : ICliCommand
{
    private const string ExampleSite = "https://example.com/todo";

    private readonly Argument<string> _name = new("NAME") { Description = "The user name." };

    private readonly Argument<string> _newName = new("NEW-NAME") { Description = "The new user name." };

    private readonly Option<bool> _administrator = new("--admin")
    {
        Description = "Make an administrator. The first account always is one.",
    };

    private readonly Option<string> _site = new("--site")
    {
        Description = $"The address at which people open the app, such as {ExampleSite}.",
        HelpName = "URL",
    };

    /// <summary>What a subcommand does. The result is printed.</summary>
    private delegate Task<string> Work(IServiceProvider services, ParseResult parsed);

    public Command Create(CliHost host)
    {
        var user = new Command("user", "Manage accounts.");
        Add(AddAsync, new("add", "Make an account. The password comes from a prompt, or from standard input.")
        {
            _name,
            _administrator,
        });
        Add(ListAsync, new("list", "List the accounts."));
        Add(
            InviteAsync,
            new("invite", $"Print a link that makes one account, within {Invitations.Days} days.") { _site });
        Add(
            ResetPasswordAsync,
            new("reset-password", "Set a new password, end the account's sessions and revoke its tokens.") { _name });
        Add(SetDisabled(true), new("disable", "Shut an account out. Its lists are kept.") { _name });
        Add(SetDisabled(false), new("enable", "Let a disabled account in again.") { _name });
        Add(RenameAsync, new("rename", "Give an account another user name.") { _name, _newName });
        var remove = new RemoveUser();
        Add(
            (services, parsed) => remove.RunAsync(services, parsed, parsed.GetRequiredValue(_name)),
            new("remove", "Remove an account. Its shared lists pass to a member, and the rest are deleted.")
            {
                _name,
                remove.Export,
                remove.Yes,
            });
        return user;

        void Add(Work work, Command subcommand)
        {
            subcommand.SetAction(parsed => host.RunAsync(async services =>
            {
                Console.WriteLine(await work(services, parsed));
                return 0;
            }));
            user.Subcommands.Add(subcommand);
        }
    }

    private static async Task<string> ListAsync(IServiceProvider services, ParseResult parsed)
    {
        var lines = (await services.GetRequiredService<People>().AllAsync()).ConvertAll(each =>
            each.UserName
            + (each.IsAdministrator ? "\tadministrator" : "")
            + (each.IsDisabled ? "\tdisabled" : "")
            + (each.IsLocked ? "\tlocked" : ""));
        return lines.Count > 0 ? string.Join(Environment.NewLine, lines) : "There are no accounts.";
    }

    private static string ListeningAddress(IServiceProvider services)
    {
        var urls = services.GetRequiredService<IConfiguration>()[WebHostDefaults.ServerUrlsKey];
        var first = urls?.Split(';')[0] ?? HostSetup.DefaultUrl;
        return $"{first.TrimEnd('/')}{services.GetRequiredService<TodoSettings>().PathBase}";
    }

    private async Task<string> AddAsync(IServiceProvider services, ParseResult parsed)
    {
        var (people, name) = (services.GetRequiredService<People>(), parsed.GetRequiredValue(_name));
        await people.CheckNewNameAsync(name);
        var account = await people.AddAsync(name, PasswordPrompt.Read(), parsed.GetValue(_administrator));
        return $"Added {name}{(account.IsAdministrator ? " as an administrator" : "")}.";
    }

    private async Task<string> InviteAsync(IServiceProvider services, ParseResult parsed)
    {
        if (!await services.GetRequiredService<SessionMonitor>().HasAccountsAsync())
            throw new UsageException("Make the first account with `todo user add NAME`: it owns the todos so far.");

        var root = parsed.GetValue(_site) ?? ListeningAddress(services);
        return Uri.TryCreate(root, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? $"{root.TrimEnd('/')}/{await services.GetRequiredService<Invitations>().CreateAsync()}"
            : throw new UsageException($"Give the app's address with --site, such as {ExampleSite}.");
    }

    private async Task<string> ResetPasswordAsync(IServiceProvider services, ParseResult parsed)
    {
        var (people, name) = (services.GetRequiredService<People>(), parsed.GetRequiredValue(_name));
        await people.ResetPasswordAsync(await people.RequireAsync(name), PasswordPrompt.Read());
        return $"{name} has a new password, and is signed out everywhere.";
    }

    private async Task<string> RenameAsync(IServiceProvider services, ParseResult parsed)
    {
        var (name, newName) = (parsed.GetRequiredValue(_name), parsed.GetRequiredValue(_newName));
        var people = services.GetRequiredService<People>();
        await people.RenameAsync(await people.RequireAsync(name), newName);
        return $"{name} is now {newName}.";
    }

    private Work SetDisabled(bool disabled) => async (services, parsed) =>
    {
        var (people, name) = (services.GetRequiredService<People>(), parsed.GetRequiredValue(_name));
        await people.SetDisabledAsync(await people.RequireAsync(name), disabled);
        return $"{name} is {(disabled ? "disabled" : "enabled")}.";
    };
}
