using System.CommandLine;
using Todo.Data.Backups;
using Todo.Web.Cli;
using Todo.Web.Settings;

namespace Todo.Web.Operations;

internal sealed class BackupCommand : ICliCommand
{
    public Command Create(CliHost host)
    {
        var file = new Argument<string>("FILE") { Description = "The new file. An existing one is never replaced." };
        var command = new Command(
            "backup", "Write a consistent copy of the SQLite database, also while the server runs.");
        command.Arguments.Add(file);
        command.SetAction(parsed =>
            host.RunAsync(services => Task.FromResult(Run(services, parsed.GetRequiredValue(file)))));
        return command;
    }

    /// <summary>The database is copied as it is, not opened: a backup must neither create nor migrate one.</summary>
    private static int Run(IServiceProvider services, string file)
    {
        if (services.GetRequiredService<StorageSettings>().Postgres is not null)
        {
            throw new UsageException(
                "The data is in PostgreSQL, since ConnectionStrings:Postgres is set. Back it up with pg_dump.");
        }

        if (string.IsNullOrWhiteSpace(file))
            throw new UsageException("Give the backup a file name.");

        Backup.Write(services.GetRequiredService<TodoSettings>().DataDirectory, file);
        Console.WriteLine($"Wrote {Path.GetFullPath(file)}");
        return 0;
    }
}
