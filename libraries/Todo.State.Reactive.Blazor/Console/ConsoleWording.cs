using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Puts actions, values and changes into the render console's words. To use words of your own, register a subclass
/// as this service.
/// </summary>
public class ConsoleWording
{
    private const int MostCharacters = 60, MostLevels = 4, MostDifferences = 4;

    /// <summary>Whether the timeline lists an action that changed no state and rendered nothing.</summary>
    public virtual bool ListsIdleActions => true;

    /// <summary>An action's name on the timeline.</summary>
    public virtual string DescribeAction(object action) => TypeNames.Of(action.GetType());

    /// <summary>What an action changed in one feature's state, a line for each change.</summary>
    public virtual IEnumerable<string> DescribeChanges(object action, object before, object after) =>
        Differences("", before, after, MostLevels)
            .DefaultIfEmpty("a new object with the same values")
            .Select(difference => $"{TypeNames.Of(after.GetType())}: {difference}");

    /// <summary>The name of an observable, a computed value or a component.</summary>
    public virtual string DescribeNode(ReactiveNode node) =>
        Shorten(node.Key is { } key ? $"{node.Name}[{DescribeValue(key)}]" : node.Name);

    /// <summary>How a value has changed, such as <c>done false → true</c>.</summary>
    public virtual string DescribeDifference(object? before, object? after) => string.Join(
        ", ",
        Differences("", before, after, MostLevels).Take(MostDifferences).DefaultIfEmpty("a new object, same values"));

    /// <summary>A value in a few words.</summary>
    public virtual string DescribeValue(object? value) => value switch
    {
        null => "none",
        bool flag => flag ? "true" : "false",
        string text => $"'{Shorten(text)}'",
        ITuple tuple =>
            $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(i => DescribeValue(tuple[i])))})",
        ICollection items when CountOf(items) is { } count => count == 1 ? "1 item" : $"{count} items",
        IEnumerable => "a sequence",
        _ => Shorten(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private IEnumerable<string> Differences(string path, object? before, object? after, int levels)
    {
        if (Equals(before, after))
            return [];
        var parts = levels > 0 && before?.GetType() == after?.GetType() ? PartsOf(path, before!, after!) : null;
        return parts?.SelectMany(part => Differences(part.Path, part.Before, part.After, levels - 1))
            ?? [$"{path} {DescribeValue(before)} → {DescribeValue(after)}".TrimStart()];
    }

    /// <summary>The items or properties of two values of one type, in pairs. Null for values to show whole.</summary>
    private IEnumerable<(string Path, object? Before, object? After)>? PartsOf(string path, object before, object after)
    {
        if (before is ICollection old && (CountOf(old) is not { } count || count != CountOf((ICollection)after)))
            return null;

        return (before, after) switch
        {
            (IDictionary left, IDictionary right) => right.Keys.Cast<object>()
                .Select(key => ($"{path}[{DescribeValue(key)}]", left.Contains(key) ? left[key] : null, right[key])),
            (IList left, IList right) => Enumerable.Range(0, right.Count)
                .Select(index => ($"{path}[{index}]", left[index], right[index])),
            (IEnumerable or IFormattable or IConvertible or ITuple, _) => null,
            _ => after.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public)
                .Where(IsStored)
                .Select(property => (Join(path, property.Name), property.GetValue(before), property.GetValue(after)))
                .ToList() is { Count: > 0 } properties ? properties : null,
        };
    }

    /// <summary>Only a property that the compiler wrote is read, so that looking runs none of the app's code.</summary>
    private static bool IsStored(PropertyInfo property) =>
        property.GetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) == true;

    private static string Join(string path, string property) =>
        $"{path}.{JsonNamingPolicy.CamelCase.ConvertName(property)}".TrimStart('.');

    /// <summary>Null for an <c>ImmutableArray</c> that was never set, whose count throws.</summary>
    private static int? CountOf(ICollection items)
    {
        try
        {
            return items.Count;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static string Shorten(string text)
    {
        var line = string.Join(' ', text[..Math.Min(text.Length, 4 * MostCharacters)].Split(
            (char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (line.Length <= MostCharacters)
            return line;
        var end = char.IsHighSurrogate(line[MostCharacters - 1]) ? MostCharacters - 1 : MostCharacters;
        return $"{line[..end]}…";
    }
}
