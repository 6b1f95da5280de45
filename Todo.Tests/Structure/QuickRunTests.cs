using System.Diagnostics;
using System.Xml.Linq;
using Microsoft.Playwright;
using Mono.Cecil;
using Todo.Tests.Data.Postgres;
using Todo.Tests.Web;

namespace Todo.Tests.Structure;

public sealed class QuickRunTests
{
    private const string Settings = "Todo.Tests/quick.runsettings";

    [Fact]
    public void The_quick_run_has_no_test_that_needs_a_browser_a_host_or_another_program()
    {
        var filter = XDocument.Load(Path.Combine(Repository.Root, Settings)).Descendants("TestCaseFilter").Single();
        var leftOut = filter.Value.Split('&').Select(condition => condition.Split("!~")[1].Trim()).ToList();

        var slow = SlowTestClasses();
        var letIn = slow.Where(name => !leftOut.Any(part => $"{name}.".Contains(part, StringComparison.Ordinal)));

        Assert.Contains(typeof(Web.Api.TodosTests).FullName, slow);
        Assert.True(!letIn.Any(), $"{Settings} must leave these classes out: {string.Join(", ", letIn)}");
    }

    /// <summary>The test classes that use a browser, the web host or a process, directly or through helpers.</summary>
    private static List<string> SlowTestClasses()
    {
        // Using PostgreSQL does not make a whole class slow: the filter leaves out single runs, by their arguments.
        var types = CompiledTypes.Read("Todo.Tests", "Todo.Tests")
            .Where(type => type.Name is not (nameof(PostgresCluster) or nameof(QuickRunTests)))
            .ToList();
        var usersOf = types
            .SelectMany(CompiledTypes.UsedBy, (user, used) => (User: user.FullName, Used: used.FullName))
            .ToLookup(use => use.Used, use => use.User);

        Type[] slowByNature = [typeof(IPage), typeof(TodoApplication), typeof(Process), typeof(Programs)];
        HashSet<string> slow = [];
        Queue<string> pending = new(slowByNature.Select(type => type.FullName!));
        while (pending.TryDequeue(out var used))
        {
            foreach (var user in usersOf[used].Where(slow.Add))
                pending.Enqueue(user);
        }

        return [.. types.Where(HasTests).Select(type => type.FullName).Where(slow.Contains)];
    }

    private static bool HasTests(TypeDefinition type) =>
        Type.GetType(type.FullName)!.GetMethods().Any(method => method.IsDefined(typeof(FactAttribute), true));
}
