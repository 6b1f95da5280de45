using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Knows the words that could be a date, but at the end of a title are more often something else.</summary>
internal static class TitleWords
{
    /// <summary>"where they sat", "call Tom", "John 3:16", "I hate mondays", "add 3/4".</summary>
    public static bool IsDoubtful(ReadOnlySpan<string> phrase) => phrase switch
    {
        ["-", .. var rest] => IsDoubtful(rest),
        ["sat" or "sun" or "wed", .. var rest] => rest is [] or ["every" or "each" or "daily" or "weekly", ..],
        ["this", "sun"] or ["tom" or "tod" or "yesterday", ..] or [.., "tom" or "tod" or "yesterday"] => true,
        [[_, ':', _, _] clock, .. var rest] =>
            clock[2..] is not ("00" or "15" or "30" or "45") && rest is not ["am" or "pm" or "a.m" or "p.m", ..],
        ["on", "24/7"] or ["by", "1/2" or "1/3" or "2/3" or "1/4" or "3/4"] => true,
        [var first, .. var rest] when FigureDates.LacksYear(first) =>
            (TimeWords.Read(rest) ?? SpanWords.Read(rest, afterDay: false)) is null,
        [var only] => only != "weekdays" && WeekdayWords.IsPlural(only),
        _ => false,
    };

    /// <summary>Whether a word makes a name or an idiom together with the word before.</summary>
    public static bool BelongsTo(string? before, string word, bool isCapital) => (before, word) switch
    {
        (null, _) => false,
        ("stop" or "drop" or "swing" or "come" or "pass" or "pop" or "go", "by") => true,
        ("black" or "good" or "cyber" or "easter", _) when Weekday(word) is not null => true,

        // "Read the daily", "Publishers Weekly", "High Noon"
        _ when Adverb(word) is not null || word is "noon" or "midnight" =>
            isCapital || before is "the" or "a" or "my" or "our" or "your",
        _ => false,
    };
}
