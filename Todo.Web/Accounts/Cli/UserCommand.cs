using System.CommandLine;
using Todo.Web.Cli;
using Todo.Web.Hosting;
using Todo.Web.Settings;

namespace Todo.Web.Accounts.Cli;

/// <summary><c>todo user</c>. A running server notices what it does through the database.</summary>
internal sealed class UserCommand : ICliCommand
{
    public Command Create(CliHost host)
    {
        var administrator = new Option<bool>("--admin") { Description = "Make an administrator. The first account always is one." };
        var add = ForName(host, "add", "Make an account. The password comes from a prompt, or from standard input.", async (people, name, parsed) =>
        {
            await people.CheckNewNameAsync(name);
            var account = await people.AddAsync(name, PasswordPrompt.Read(), parsed.GetValue(administrator));
            return $"Added {name}{(account.IsAdministrator ? " as an administrator" : "")}.";
        });
        add.Options.Add(administrator);

        return new("user", "Manage accounts.")
        {
            add,
            List(host),
            Invite(host),
            ForName(host, "reset-password", "Set a new password, end the account's sessions and revoke its tokens.", async (people, name, _) =>
            {
                await people.ResetPasswordAsync(await people.RequireAsync(name), PasswordPrompt.Read());
                return $"{name} has a new password, and is signed out everywhere.";
            }),
            ForName(host, "disable", "Shut an account out. Its lists are kept.", (people, name, _) => SetDisabledAsync(people, name, true)),
            ForName(host, "enable", "Let a disabled account in again.", (people, name, _) => SetDisabledAsync(people, name, false)),
        };
    }

    private static async Task<string> SetDisabledAsync(People people, string name, bool disabled)
    {
        await people.SetDisabledAsync(await people.RequireAsync(name), disabled);
        return $"{name} is {(disabled ? "disabled" : "enabled")}.";
    }

    private static Command List(CliHost host) => Printing(host, new("list", "List the accounts."), async (services, _) =>
        await services.GetRequiredService<People>().AllAsync() is { Count: > 0 } accounts
            ? string.Join(Environment.NewLine, accounts.Select(each => $"{each.UserName}{(each.IsAdministrator ? "\tadministrator" : "")}{(each.IsDisabled ? "\tdisabled" : "")}"))
            : "There are no accounts.");

    private static Command Invite(CliHost host)
    {
        var site = new Option<string>("--site") { Description = "The address at which people open the app, such as https://example.com/todo.", HelpName = "URL" };
        return Printing(host, new("invite", $"Print a link that makes one account, within {Invitations.Days} days.") { site }, async (services, parsed) =>
        {
            if (!await services.GetRequiredService<SessionMonitor>().HasAccountsAsync())
                throw new UsageException("Make the first account with `todo user add NAME`: it owns the todos so far.");

            var listening = services.GetRequiredService<IConfiguration>()[WebHostDefaults.ServerUrlsKey]?.Split(';')[0] ?? HostSetup.DefaultUrl;
            var root = parsed.GetValue(site) ?? $"{listening.TrimEnd('/')}{services.GetRequiredService<TodoSettings>().PathBase}";
            return Uri.TryCreate(root, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
                ? $"{root.TrimEnd('/')}/{await services.GetRequiredService<Invitations>().CreateAsync()}"
                : throw new UsageException("Give the app's address with --site, such as https://example.com/todo.");
        });
    }

    private static Command ForName(CliHost host, string verb, string description, Func<People, string, ParseResult, Task<string>> work)
    {
        var name = new Argument<string>("NAME") { Description = "The user name." };
        return Printing(host, new(verb, description) { name }, (services, parsed) => work(services.GetRequiredService<People>(), parsed.GetRequiredValue(name), parsed));
    }

    private static Command Printing(CliHost host, Command command, Func<IServiceProvider, ParseResult, Task<string>> work)
    {
        command.SetAction(parsed => host.RunAsync(async services =>
        {
            Console.WriteLine(await work(services, parsed));
            return 0;
        }));
        return command;
    }
}
