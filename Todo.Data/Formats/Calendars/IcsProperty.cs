using System.Runtime.Serialization;
using System.Text.RegularExpressions;
using Ical.Net;
using Ical.Net.Serialization;

namespace Todo.Data.Formats.Calendars;

/// <summary>A property of a calendar's component, with its value as text. Only CATEGORIES has several values.</summary>
internal sealed record IcsProperty(string Name, IParameterCollection Parameters, string[] Values)
{
    public string Value => Values is [var only] ? only : string.Join(',', Values);
}

/// <summary>
/// Reads a line's name, parameters and escapes with Ical.Net, which is handed each as an X- property: plain text to it.
/// Left to read values itself, it drops a date that it cannot read, gives up on a whole calendar for one unknown zone,
/// invents a missing UID, and names no line.
/// </summary>
internal sealed class IcsPropertyReader
{
    private const string Categories = "CATEGORIES";
    private const int MostStarts = 1_000;

    // A calendar's lines start in the same few ways, such as "DUE;VALUE=DATE:", so each way is read once.
    private readonly Dictionary<string, IcsProperty?> _starts = [];

    /// <summary>A line that is no property, such as a note's line that was never folded, becomes a comment.</summary>
    public IcsProperty Read(string line)
    {
        var colon = line.IndexOf(':');
        var property = colon < 0 ? null
            : line.Contains('\\') || line.AsSpan(0, colon).Contains('"') ? Parse(line)
            : Start(line.AsSpan(0, colon)) is { } start ? start with { Values = start.Name == Categories ? line[(colon + 1)..].Split(',') : [line[(colon + 1)..]] }
            : null;
        return property ?? Start("COMMENT")! with { Values = [line] };
    }

    private static IcsProperty? Parse(string line)
    {
        // Only the library's own name for it makes it split a list at its commas.
        var prefix = line.StartsWith(Categories, StringComparison.OrdinalIgnoreCase) && line.AsSpan(Categories.Length) is [':' or ';', ..] ? "" : "X-";
        try
        {
            var property = SimpleDeserializer.Default.Deserialize(new StringReader($"BEGIN:X\n{prefix}{line}\nEND:X\n")).First().Properties.First();
            return new(property.Name[prefix.Length..].ToUpperInvariant(), property.Parameters, [.. property.Values.OfType<string>()]);
        }
        catch (Exception error) when (error is SerializationException or FormatException or ArgumentException or RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private IcsProperty? Start(ReadOnlySpan<char> text)
    {
        var starts = _starts.GetAlternateLookup<ReadOnlySpan<char>>();
        if (starts.TryGetValue(text, out var known))
            return known;
        if (_starts.Count == MostStarts)
            _starts.Clear();
        return starts[text] = Parse($"{text}:");
    }
}
