namespace Todo.Tests.Structure;

public sealed class FolderTests
{
    private const string Samples = "Todo.Tests.Structure.Samples";

    private static readonly string[] Projects =
        ["Todo.State.Reactive", "Todo.State.Reactive.Blazor", "Todo.State", "Todo.Data", "Todo.Web"];

    public static TheoryData<string> EachProject => [.. Projects];

    [Theory, MemberData(nameof(EachProject))]
    public void Folders_depend_on_each_other_one_way(string project)
    {
        var types = CompiledTypes.Read(project, project);

        var cycles = FolderCycles.Among(types);

        Assert.NotEmpty(types);
        Assert.True(cycles.Count == 0, $"These folders depend on each other:\n{string.Join('\n', cycles)}");
    }

    [Fact]
    public void A_cycle_is_reported_with_the_types_that_make_each_step()
    {
        var cycle = Assert.Single(FolderCycles.Among(CompiledTypes.Read("Todo.Tests", $"{Samples}.Ring")));

        Assert.Equal(
            """
            A -> B -> C -> A
              A -> B: InLambda uses InTypeArgument
              B -> C: InTypeArgument uses InAttribute
              C -> A: InAttribute uses InLambda
            """,
            cycle.Replace($"{Samples}.Ring.", ""),
            ignoreLineEndingDifferences: true);
    }

    [Fact]
    public void A_folder_and_its_subfolder_are_two_folders()
    {
        var cycle = Assert.Single(FolderCycles.Among(CompiledTypes.Read("Todo.Tests", $"{Samples}.Parent")));

        Assert.StartsWith("Parent -> Parent.Child -> Parent\n", cycle.Replace($"{Samples}.", ""));
    }

    /// <summary>Types that differ only in their type parameters, in one folder, are one family.</summary>
    [Fact]
    public void No_two_types_share_a_name()
    {
        var shared = Projects.SelectMany(project => CompiledTypes.Read(project, project))
            .Where(type => !type.Namespace.EndsWith(".Migrations", StringComparison.Ordinal))
            .Select(type => (Folder: type.Namespace, Name: type.Name.Split('`')[0]))
            .Distinct()
            .GroupBy(type => type.Name, type => type.Folder)
            .Where(folders => folders.Count() > 1)
            .Select(folders => $"{folders.Key}: {string.Join(", ", folders)}")
            .ToList();

        Assert.True(shared.Count == 0, $"Each of these names means several types:\n{string.Join('\n', shared)}");
    }
}
