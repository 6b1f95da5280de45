namespace Todo.Tests.Web.Changes;

public sealed class ScriptTypesTests
{
    internal const string Command = "dotnet test --filter ScriptTypes -e TODO_WRITE_TYPES=1";

    [Fact]
    public void The_types_that_scripts_are_checked_against_are_those_of_the_records()
    {
        var (path, generated) = (Path.Combine(Repository.Root, "Todo.Web/server.g.d.ts"), ScriptTypes.Generate());
        if (Environment.GetEnvironmentVariable("TODO_WRITE_TYPES") == "1")
            File.WriteAllText(path, generated);

        Assert.True(File.ReadAllText(path) == generated, $"server.g.d.ts is stale. Run: {Command}");
    }
}
