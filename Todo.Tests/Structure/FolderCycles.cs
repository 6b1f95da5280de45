using Mono.Cecil;

namespace Todo.Tests.Structure;

/// <summary>Finds folders that depend on each other. A folder is a namespace, so a subfolder is another one.</summary>
internal static class FolderCycles
{
    /// <summary>The shortest cycle through each folder that is on one, with the types that make each step.</summary>
    public static List<string> Among(IReadOnlyList<TypeDefinition> types)
    {
        var uses = (
            from type in types
            from used in CompiledTypes.UsedBy(type)
            where used.Namespace != type.Namespace
            select new Use(type.Namespace, used.Namespace, $"{type.Name} uses {used.Name}"))
            .Distinct()
            .ToLookup(use => use.From);

        return
        [
            .. uses.Select(folder => folder.Key).Order(StringComparer.Ordinal)
                .Select(folder => ShortestCycle(folder, uses))
                .OfType<string[]>()
                .DistinctBy(cycle => string.Join(' ', cycle.Distinct().Order(StringComparer.Ordinal)))
                .Select(cycle => Describe(cycle, uses)),
        ];
    }

    /// <summary>A breadth-first search. The path starts and ends with the folder; null if none leads back.</summary>
    private static string[]? ShortestCycle(string folder, ILookup<string, Use> uses)
    {
        HashSet<string> reached = [];
        Queue<string[]> paths = new([[folder]]);
        while (paths.TryDequeue(out var path))
        {
            foreach (var next in uses[path[^1]].Select(use => use.To).Where(reached.Add))
            {
                if (next == folder)
                    return [.. path, next];
                paths.Enqueue([.. path, next]);
            }
        }

        return null;
    }

    private static string Describe(string[] cycle, ILookup<string, Use> uses)
    {
        var steps = cycle.Zip(cycle.Skip(1), (from, to) =>
        {
            var causes = uses[from].Where(use => use.To == to).Select(use => use.Cause).Order(StringComparer.Ordinal);
            return $"  {from} -> {to}: {string.Join(", ", causes)}";
        });
        return string.Join('\n', steps.Prepend(string.Join(" -> ", cycle)));
    }

    private sealed record Use(string From, string To, string Cause);
}
