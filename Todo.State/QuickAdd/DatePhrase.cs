using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.QuickAdd;

/// <summary>What a date phrase means: a due, and the rule of a repeat that starts there, if any.</summary>
/// <remarks><c>Span</c> holds the words of a span of time that starts at the due.</remarks>
internal sealed record DueAndRule(Due Due, string? Rule, RepeatFrom From, string[]? Span = null);

/// <summary>Reads text that is known to be a date or a repeat, such as a date column in another app's export.</summary>
internal static class DatePhrase
{
    /// <summary>
    /// What the whole text means, or null if any of it is not understood. A span of time gives null too, since its end
    /// would be lost.
    /// </summary>
    public static DueAndRule? Parse(string text, DateTimeOffset now, string zone)
    {
        var words = text.Split((char[]?)null, PhraseReader.MaxWords + 1, StringSplitOptions.RemoveEmptyEntries);
        var reader = new PhraseReader(now, zone, DayMonthOrder.Unknown);
        return words.Length <= PhraseReader.MaxWords && reader.Read(Vocabulary.Split(words)) is { Span: null } when
            ? when
            : null;
    }
}
