namespace Todo.Tests;

internal static class Repository
{
    /// <summary>The folder with the solution, for tests that hold the docs to their word.</summary>
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "Todo.sln")) ? folder : Find(Directory.GetParent(folder)!.FullName);
}
