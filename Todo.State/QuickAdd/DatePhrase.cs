using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.QuickAdd;

/// <summary>What a date phrase means: a due, and the rule of a repeat that starts there, if any.</summary>
internal sealed record DueAndRule(Due Due, string? Rule, RepeatFrom From);

/// <summary>Reads text that is known to be a date or a repeat, such as a date column in another app's export.</summary>
internal static class DatePhrase
{
    /// <summary>What the whole text means, or null if any of it is not understood.</summary>
    public static DueAndRule? Parse(string text, DateTimeOffset now, string zone)
    {
        var words = text.Split((char[]?)null, PhraseReader.MaxWords + 1, StringSplitOptions.RemoveEmptyEntries);
        return words.Length > PhraseReader.MaxWords
            ? null
            : new PhraseReader(now, zone, inTitle: false).Read(Vocabulary.Split(words));
    }
}
