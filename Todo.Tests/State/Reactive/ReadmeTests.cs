using System.Text.RegularExpressions;
using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

/// <summary>Runs the code of the package's readme, and holds it to the output that its comments promise.</summary>
public sealed partial class ReadmeTests : IDisposable
{
    private static readonly string Readme = Read("libraries/Todo.State.Reactive/README.md");

    /// <summary>Stands in for the class of that name.</summary>
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    public void Dispose() => Console.Dispose();

    [Fact]
    public void All_its_code_is_here()
    {
        var here = Read("Todo.Tests/State/Reactive/ReadmeTests.cs").Split('\n').Select(line => line.Trim());
        var lines = CodeBlock().Matches(Readme)
            .SelectMany(block => block.Groups[1].Value.Split('\n'))
            .Select(line => line.Trim())
            .Where(line => line.Any(char.IsLetter))
            .ToList();

        Assert.NotEmpty(lines);
        Assert.Equal(lines, here.Where(lines.Contains));
    }

    [Fact]
    public async Task Its_code_prints_what_it_says()
    {
        await RunAsync();

        var promised = Promise().Matches(Readme).Select(promise => promise.Groups[1].Value);
        Assert.Equal(promised, Console.ToString().TrimEnd().Split('\n'));
    }

    private async Task RunAsync()
    {
        var graph = new ReactiveGraph();
        var price = graph.Observable(3, "price");
        var amount = graph.Observable(2, "amount");
        var total = graph.Computed(() => price.Value * amount.Value, "total");

        using var printer = graph.Autorun(() => Console.WriteLine($"total {total.Value}")); // prints: total 6
        amount.Value = 4; // prints: total 12
        graph.Batch(() => (price.Value, amount.Value) = (6, 2)); // nothing, since the total is the same

        var todos = graph.List(["Buy milk"], "todos");
        var done = graph.Dictionary<string, bool>(name: "done");
        var line = graph.ComputedMap((int i) => done.GetValueOrDefault(todos[i]) ? $"[x] {todos[i]}" : todos[i]);

        using var first = graph.Autorun(() => Console.WriteLine(line[0])); // prints: Buy milk
        todos.Add("Walk the dog"); // nothing
        done["Walk the dog"] = true; // nothing
        done["Buy milk"] = true; // prints: [x] Buy milk

        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        var three = graph.WhenAsync(() => todos.Count == 3, timeout.Token);
        todos.Add("Call home");
        await three;

        using var view = graph.Reaction(_ => Console.WriteLine("render me"), "view");
        view.Track(() => Console.WriteLine($"{todos.Count} todos")); // prints: 3 todos
        todos.RemoveAt(2); // prints: render me
        todos.RemoveAt(1); // nothing, until the next Track

        using var tool = graph.Listen(happened =>
        {
            if (happened.Node is Reaction && happened.Causes is [var cause])
                Console.WriteLine($"{cause.Node.Name} went from {cause.Before} to {cause.After}");
        });
        price.Value = 5; // prints: total went from 12 to 10; prints: total 10
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("prints: ([^;\n]*)")]
    private static partial Regex Promise();
}
