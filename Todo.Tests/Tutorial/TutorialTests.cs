using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.Tests.Web.Rendering;
using Todo.Web.Diagnostics;

namespace Todo.Tests.Tutorial;

/// <summary>Holds the tutorial to its word: its code is the code in this folder, and its counts are the console's.</summary>
public sealed partial class TutorialTests
{
    private static readonly string Tutorial = File.ReadAllText(Path.Combine(Repository.Root, "docs", "tutorial.md"));

    [Fact]
    public void All_its_code_is_compiled_here()
    {
        var sources = Directory.GetFiles(Path.Combine(Repository.Root, "Todo.Tests", "Tutorial")).Select(file => Squeezed(File.ReadAllText(file))).ToList();
        var blocks = CodeBlock().Matches(Tutorial).Select(block => Squeezed(block.Groups[1].Value)).ToList();

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(sources, source => source.Contains(block, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("## 1.", typeof(NaiveList))]
    [InlineData("## 2.", typeof(IdList))]
    [InlineData("## 3.", typeof(FineList))]
    public async Task Each_step_has_the_counts_that_the_console_gives(string step, Type list)
    {
        await using var app = await TestStore.StartAsync([.. Enumerable.Range(1, 200).Select(number => $"Todo {number}")]);
        await using var bunit = app.Bunit();
        var log = bunit.Services.GetRequiredService<RenderLog>();
        log.SetOpen(true);
        bunit.Render(builder =>
        {
            builder.OpenComponent(0, list);
            builder.CloseComponent();
        });
        await CostAsync(() => app.Store.SetCompletedAsync(app.IdOf("Todo 1"), true));
        var id = app.IdOf("Todo 2");

        string[] costs =
        [
            await CostAsync(() => app.Store.SetCompletedAsync(id, true)),
            await CostAsync(() => app.Store.SetCompletedAsync(app.IdOf("Todo 3"), true)),
            await CostAsync(() => app.Store.RenameAsync(id, "Buy milk")),
            await CostAsync(() => app.Store.SendAsync(new EditTodos(id) { Notes = "Oat" })),
        ];

        var section = Tutorial[Tutorial.IndexOf(step, StringComparison.Ordinal)..];
        Assert.Equal($"| Renders (wasted) | {string.Join(" | ", costs)} |", section.Split('\n').First(line => line.StartsWith("| Renders", StringComparison.Ordinal)));

        Task<string> CostAsync(Func<Task> change) => bunit.Renderer.Dispatcher.InvokeAsync(async () =>
        {
            log.Reset();
            await change();
            return $"{log.Components.Values.Sum(cost => cost.Renders)} ({log.Components.Values.Sum(cost => cost.Wasted)})";
        });
    }

    private static string Squeezed(string code) => string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("```(?:razor|csharp)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
