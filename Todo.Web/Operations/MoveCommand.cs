using System.CommandLine;
using Todo.Data.Postgres;
using Todo.Data.Sqlite;
using Todo.Web.Cli;
using Todo.Web.Settings;

namespace Todo.Web.Operations;

internal sealed class MoveCommand : ICliCommand
{
    public Command Create(CliHost host)
    {
        var command = new Command(
            "move-to-postgres",
            "Copy everything from SQLite to the empty database that ConnectionStrings:Postgres names.");
        command.SetAction(_ => host.RunAsync(RunAsync));
        return command;
    }

    private static async Task<int> RunAsync(IServiceProvider services)
    {
        var directory = services.GetRequiredService<TodoSettings>().DataDirectory;
        var path = SqliteDatabase.PathIn(directory);
        var postgres = services.GetRequiredService<StorageSettings>().Postgres
            ?? throw new UsageException("Set ConnectionStrings:Postgres to the database that is to take the data.");
        if (!File.Exists(path))
            throw new UsageException($"There is no database at {path}. Check Todo:DataDirectory.");

        await using var source = await SqliteDatabase.OpenAsync(directory);
        await using var target = await PostgresDatabase.OpenAsync(postgres);
        var (todos, lists, accounts) = await PostgresMove.RunAsync(source, target);
        Console.WriteLine(
            $"Copied to PostgreSQL. Todos: {todos}. Lists: {lists}. Accounts: {accounts}. {path} has been kept.");
        return 0;
    }
}
