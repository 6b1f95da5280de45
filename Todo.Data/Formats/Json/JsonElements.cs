using System.Text.Json;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;

namespace Todo.Data.Formats.Json;

/// <summary>Reads another program's JSON without trusting any value to be of the kind that it should.</summary>
internal static class JsonElements
{
    public static JsonElement Get(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value) ? value : default;

    /// <summary>A string's value, any other value as it is written, and null for none.</summary>
    public static string? Text(this JsonElement element)
    {
        try
        {
            return element.ValueKind switch
            {
                JsonValueKind.Undefined or JsonValueKind.Null => null,
                JsonValueKind.String => element.GetString(),
                _ => element.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            // The string holds half of a surrogate pair, where a program has cut an emoji. The half stays as an escape.
            return element.GetRawText()[1..^1];
        }
    }

    public static string? Text(this JsonElement element, string name) => element.Get(name).Text();

    public static bool Is(this JsonElement element, string name) =>
        bool.TryParse(element.Text(name), out var value) && value;

    /// <summary>An array's items, or a lone value as the only one.</summary>
    public static IEnumerable<JsonElement> Each(this JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray(),
        JsonValueKind.Undefined or JsonValueKind.Null => [],
        _ => [element],
    };

    public static void KeepRest(this JsonElement element, ImportEntry entry, HashSet<string> taken)
    {
        foreach (var property in element.EnumerateObject().Where(property => !taken.Contains(property.Name)))
        {
            if (property.Value.Text() is not ("[]" or "{}" or "false") and var text)
                entry.Keep(property.Name, text);
        }
    }

    /// <summary>
    /// Runs a reader, and reports half of a surrogate pair in a property's name: the one fault for which
    /// System.Text.Json throws InvalidOperationException here.
    /// </summary>
    public static Format Read(ImportContext context, Format format, Action<JsonCursor> read)
    {
        var json = new JsonCursor(context.File.OpenUtf8());
        try
        {
            read(json);
            return format;
        }
        catch (InvalidOperationException error)
            when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new ImportException("The JSON is not valid: a name holds half of a surrogate pair.", json.Line);
        }
    }
}
