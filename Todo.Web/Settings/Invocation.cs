using System.Reflection;
using System.Text.RegularExpressions;

namespace Todo.Web.Settings;

/// <summary>
/// How this program was started. Advice names its commands as <c>todo …</c>, but only the installed tool has that name.
/// </summary>
/// <param name="Program">The words that start the program, up to its first argument.</param>
/// <param name="Settings">What a command must repeat to reach the same data.</param>
internal sealed partial record Invocation(string Program, string Settings = "")
{
    private const string Tool = "todo", DataSetting = "Todo:DataDirectory";

    private static readonly Invocation Current = Assembly.GetEntryAssembly() == typeof(Invocation).Assembly
        ? Of(Environment.ProcessPath ?? Tool, Environment.GetCommandLineArgs(), Environment.CurrentDirectory)
        : new(Tool);

    /// <summary>Rewrites each <c>`todo …`</c> in a message to a command that works as the start did.</summary>
    public static string Spell(string message) => Current.Rewrite(message);

    /// <summary>The same for a reader who may be a stranger, and so is not told where the data is.</summary>
    public static string SpellInPublic(string message) => (Current with { Settings = "" }).Rewrite(message);

    /// <param name="process">The path of the executable.</param>
    /// <param name="args">The path of this assembly, and then the arguments.</param>
    /// <param name="folder">The current folder.</param>
    public static Invocation Of(string process, string[] args, string folder)
    {
        // `dotnet run` builds into PROJECT/bin/CONFIGURATION/FRAMEWORK.
        var project = Path.GetFullPath(Path.Combine(args[0], "..", "..", "..", ".."));
        var program = Path.GetFileNameWithoutExtension(process) switch
        {
            Tool => Tool,
            _ when File.Exists(Path.Combine(project, "Todo.Web.csproj")) => $"dotnet run --project {Near(project)} --",
            "dotnet" => $"dotnet {Near(args[0])}",
            _ => Quoted(process),
        };

        var data = args.Zip(args.Skip(1).Append(""))
            .Select(pair => pair.First.TrimStart('-', '/').Split('=', 2).Append(pair.Second).ToArray())
            .LastOrDefault(setting => setting[0].Equals(DataSetting, StringComparison.OrdinalIgnoreCase));
        return new(program, data is null ? "" : $" --{DataSetting} {Quoted(data[1])}");

        string Near(string path) =>
            Quoted(Path.GetRelativePath(folder, path) is var near && near.StartsWith("..", StringComparison.Ordinal)
                ? path
                : near);
    }

    public string Rewrite(string message) =>
        Advice().Replace(message, advice => $"`{Program} {advice.Groups[1].Value}{Settings}`");

    private static string Quoted(string word)
    {
        if (PlainWord().IsMatch(word))
            return word;
        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }

    [GeneratedRegex("`todo ([^`]+)`")]
    private static partial Regex Advice();

    [GeneratedRegex(@"^[\w./:-]+\z")]
    private static partial Regex PlainWord();
}
