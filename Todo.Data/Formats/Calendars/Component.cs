using System.Buffers;
using System.Runtime.Serialization;
using System.Text;
using Ical.Net;
using Ical.Net.Serialization;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Calendars;

/// <summary>
/// One component of a calendar, such as a VTODO, with its own properties. Ical.Net reads their parameters and escapes,
/// but is handed each as an X- property, which is plain text to it. Left to read values itself, it drops a date that it
/// cannot read, gives up on a whole calendar for one unknown zone, invents a missing UID, and names no line.
/// </summary>
internal sealed class Component(string name, int line, Component? parent)
{
    private const string AsText = "X-";

    private readonly List<(int Line, string Text)> _lines = [];
    private List<ICalendarProperty>? _properties;

    public string Name => name;

    public int Line => line;

    public Component? Parent => parent;

    public List<Component> Children { get; } = [];

    public IEnumerable<(string Name, ICalendarProperty Property)> Properties => Parsed.Select(property => (NameOf(property).ToString(), property));

    private int Depth { get; } = (parent?.Depth ?? 0) + 1;

    private List<ICalendarProperty> Parsed => _properties ??= Parse();

    public string? this[string property] => Find(property)?.Value as string;

    /// <summary>Each component of a calendar as it ends, with those inside it, and then the calendar itself without them.</summary>
    public static IEnumerable<Component> Read(TextFile file)
    {
        var (open, last) = ((Component?)null, 1);
        foreach (var (number, text) in Unfolded(file))
        {
            last = number;
            if (After("BEGIN:", text) is { } begun)
            {
                if (begun == "VTODO" && open?.Name == begun)
                    throw new ImportException($"The {begun} that begins on line {open.Line} has no end.", number);
                open = new(begun, number, open);
                if (open.Depth > ImportLimits.Nesting)
                    throw new ImportException($"Components can be nested at most {ImportLimits.Nesting} levels deep.", number);
            }
            else if (After("END:", text) is { } ended)
            {
                if (open?.Name != ended)
                    throw new ImportException($"The file is cut short or damaged: {(open is null ? "nothing has begun that could end here" : $"END:{open.Name} was expected")}.", number);
                if (open.Parent is null or { Name: "VCALENDAR" })
                    yield return open;
                else
                    open.Parent.Children.Add(open);
                open = open.Parent;
            }
            else if (open is not null && !IsIgnored(text))
            {
                open._lines.Add((number, text));
                open._properties = null;
            }
        }

        if (open is not null)
            throw ImportException.CutShort($"END:{open.Name} is missing", last);
    }

    public ICalendarProperty? Find(string property)
    {
        foreach (var each in Parsed)
        {
            if (NameOf(each).SequenceEqual(property))
                return each;
        }

        return null;
    }

    private static ReadOnlySpan<char> NameOf(ICalendarProperty property) => property.Name.AsSpan(property.Name == "CATEGORIES" ? 0 : AsText.Length);

    private static string? After(string keyword, string text) =>
        text.StartsWith(keyword, StringComparison.OrdinalIgnoreCase) ? State.Rules.Wording.Shorten(text[keyword.Length..].Trim().ToUpperInvariant(), 40) : null;

    // Every todo has these, and they say nothing about it.
    private static bool IsIgnored(string text) => text.AsSpan(0, Math.Max(text.AsSpan().IndexOfAny(':', ';'), 0)) is "DTSTAMP" or "LAST-MODIFIED" or "SEQUENCE";

    /// <summary>Unfolds bytes rather than text, since a fold may split a character.</summary>
    private static IEnumerable<(int Number, string Text)> Unfolded(TextFile file)
    {
        using var lines = file.OpenLines();
        var (whole, first) = (new ArrayBufferWriter<byte>(), 1);
        for (var more = true; more;)
        {
            var line = lines.ReadBytes();
            more = !line.IsEmpty;
            line = line.TrimEnd("\r\n"u8);

            // Some programs end each line twice, so an empty line does not end a fold.
            if (more && line is [] or [(byte)' ' or (byte)'\t', ..] && whole.WrittenCount > 0)
            {
                whole.Write(line.IsEmpty ? line : line[1..]);
                if (whole.WrittenCount > ImportLimits.ItemBytes)
                    throw new ImportException($"A line can have at most {ImportLimits.ItemMegabytes} MB.", first);
                continue;
            }

            var (number, text) = (first, TextFile.Decode(whole.WrittenSpan, first).TrimStart('\uFEFF', ' ', '\t'));
            whole.ResetWrittenCount();
            whole.Write(line);
            first = lines.Number;
            if (text.Length > 0)
                yield return (number, text);
        }
    }

    private static List<ICalendarProperty>? TryParse(IEnumerable<(int Line, string Text)> lines)
    {
        var text = new StringBuilder("BEGIN:X\n");
        foreach (var (_, each) in lines)
        {
            // Only the library's own name for it makes it split a list at its commas.
            var isList = each.StartsWith("CATEGORIES", StringComparison.OrdinalIgnoreCase) && each.AsSpan("CATEGORIES".Length) is [':' or ';', ..];
            text.Append(isList ? "" : AsText).Append(each).Append('\n');
        }

        try
        {
            return [.. SimpleDeserializer.Default.Deserialize(new StringReader(text.Append("END:X\n").ToString())).First().Properties];
        }
        catch (Exception error) when (error is SerializationException or FormatException or ArgumentException or System.Text.RegularExpressions.RegexMatchTimeoutException)
        {
            return null;
        }
    }

    /// <summary>A line that is no property, such as a note's line that was never folded, becomes a comment.</summary>
    private List<ICalendarProperty> Parse() =>
        TryParse(_lines) ?? [.. _lines.SelectMany(each => TryParse([each]) ?? [new CalendarProperty(AsText + "COMMENT", each.Text)])];
}
