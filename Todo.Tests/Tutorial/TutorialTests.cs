using System.Text.RegularExpressions;
using Bunit;
using Todo.State.Reactive.Blazor;

namespace Todo.Tests.Tutorial;

/// <summary>Holds the tutorial and the readmes to their word. <c>SampleTests</c> holds the tutorial's counts.</summary>
public sealed partial class TutorialTests
{
    [Theory]
    [InlineData("docs/tutorial.md")]
    [InlineData("libraries/Todo.State.Reactive.Blazor/README.md")]
    [InlineData("Todo.Data/README.md")]
    [InlineData("Todo.State/README.md")]
    public void All_its_code_is_compiled_here_or_in_the_sample(string doc)
    {
        var sources = Sources("Todo.Tests/Tutorial").Concat(Sources("samples")).Select(Squeezed).ToList();

        var blocks = CodeBlock().Matches(File.ReadAllText(Path.Combine(Repository.Root, doc)))
            .Select(block => Squeezed(block.Groups[1].Value))
            .ToList();

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block =>
            Assert.Contains(sources, source => source.Contains(block, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_render_budget_is_one_line()
    {
        await using var bunit = Cart.Bunit();
        var list = bunit.Render<CartList>();

        await bunit.Services.AssertRendersAsync(atMost: 1, () => bunit.Dispatch(new AddOne(2)));

        Assert.Equal(["Tea × 1", "Jam × 2", "Oats × 1"], list.FindAll("li").Select(row => row.TextContent));
    }

    [Fact]
    public async Task Before_it_is_converted_every_row_renders_for_a_change_to_another()
    {
        await using var bunit = Cart.Bunit();
        var old = bunit.Render<OldCartRow>(row => row.Add(each => each.Id, 1));
        var converted = bunit.Render<CartRow>(row => row.Add(each => each.Id, 1));

        await old.InvokeAsync(() => bunit.Dispatch(new AddOne(2)));

        Assert.Equal((2, 1), (old.RenderCount, converted.RenderCount));
    }

    private static IEnumerable<string> Sources(string folder) =>
        from file in Directory.EnumerateFiles(Path.Combine(Repository.Root, folder), "*", SearchOption.AllDirectories)
        where Path.GetExtension(file) is ".cs" or ".razor"
        select File.ReadAllText(file);

    private static string Squeezed(string code) =>
        string.Join(' ', code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("```(?:razor|csharp)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
