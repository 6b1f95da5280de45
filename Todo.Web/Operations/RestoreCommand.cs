using System.CommandLine;
using Todo.Data.Backups;
using Todo.Web.Cli;
using Todo.Web.Settings;

namespace Todo.Web.Operations;

internal sealed class RestoreCommand : ICliCommand
{
    public Command Create(CliHost host)
    {
        var file = new Argument<string>("FILE") { Description = "The backup, which is left as it is." };
        var command = new Command(
            "restore", "Check a backup, and put it in the SQLite database's place. The replaced database is kept.");
        command.Arguments.Add(file);
        command.SetAction(parsed => host.RunAsync(services => RunAsync(services, parsed.GetRequiredValue(file))));
        return command;
    }

    private static async Task<int> RunAsync(IServiceProvider services, string file)
    {
        if (services.GetRequiredService<StorageSettings>().Postgres is not null)
        {
            throw new UsageException(
                "The data is in PostgreSQL, since ConnectionStrings:Postgres is set. Restore it with pg_restore.");
        }

        if (string.IsNullOrWhiteSpace(file))
            throw new UsageException("Name the backup's file.");

        var directory = services.GetRequiredService<TodoSettings>().DataDirectory;
        var kept = await Restore.RunAsync(directory, file, services.GetRequiredService<TimeProvider>().GetLocalNow());
        Console.WriteLine($"Restored {Path.GetFullPath(file)}. Accounts, passwords and tokens are as they were then.");
        if (kept is not null)
            Console.WriteLine($"The database that it replaced is in {kept}");
        return 0;
    }
}
