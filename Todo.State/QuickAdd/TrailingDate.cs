namespace Todo.State.QuickAdd;

/// <summary>
/// Finds the date or repeat at the end of an entry, and leaves alone a title that only seems to end with one.
/// </summary>
internal static class TrailingDate
{
    /// <summary>
    /// Moves the longest date phrase at the end into a chip, or into several where a tag stands inside the phrase.
    /// </summary>
    public static DueAndRule? Take(EntryWords entry, QuickAddContext context)
    {
        int[] words = [.. Enumerable.Range(0, entry.Count).Where(IsInTitle)];
        var reader = new PhraseReader(context.Now, context.Zone, inTitle: true);
        var afterLiteral = Array.FindLastIndex(words, word => entry.UseOf(word) == WordUse.Literal) + 1;
        for (var start = Math.Max(afterLiteral, words.Length - PhraseReader.MaxWords); start < words.Length; start++)
        {
            var before = Split(words[Math.Max(afterLiteral, start - 3)..start]);
            var phrase = Split(words[start..]);
            var capital = char.IsUpper(entry[words[start]][0]);
            if (StartsInTitle(before, phrase, capital) || reader.Read(phrase) is not { } when)
                continue;

            // A phrase with nothing before it is the title.
            if (start == 0 || IsLeftOver(before, phrase))
                return null;

            foreach (var (first, last) in Runs(words[start..]))
                entry.Understand(first, last, when.Rule is null ? ChipKind.Due : ChipKind.Repeat);
            return when;
        }

        return null;

        bool IsInTitle(int word) => entry.UseOf(word) is WordUse.Free or WordUse.Literal;

        string[] Split(int[] some) => Vocabulary.Split(some.Select(word => entry[word]));
    }

    /// <summary>Whether the phrase's first word belongs with the title's last word.</summary>
    private static bool StartsInTitle(string[] before, string[] phrase, bool capital) => (before, phrase[0]) switch
    {
        ([.., "stop" or "drop" or "swing" or "come" or "pass" or "pop" or "go"], "by") => true,

        // "Black Friday", "notes from last monday"
        ([.., var word], var first) when Vocabulary.Weekday(first) is not null =>
            word is "the" or "other" or "every" or "each" or "black" or "good" or "cyber" or "easter"
            || Vocabulary.Ordinal(word) is not null,

        // "Read the daily", "twice weekly", "Publishers Weekly", "High Noon"
        ([.., var word], var first) when Vocabulary.Adverb(first) is not null || first is "noon" or "midnight" =>
            capital || word is "the" or "a" or "my" or "our" or "your" or "twice" or "times",
        _ => false,
    };

    /// <summary>
    /// Whether the phrase only ends a longer one that was not understood, such as "Feb 30 at 5pm". Taking half of a
    /// date would give a wrong date.
    /// </summary>
    private static bool IsLeftOver(string[] before, string[] phrase) =>
        before is [.., "until" or "till" or "starting"] || (TimeWords.Read(phrase) is not null && EndsLikeDate(before));

    private static bool EndsLikeDate(string[] words) =>
        Enumerable.Range(0, words.Length).Any(start => DayWords.LooksLikeDate(words.AsSpan(start)));

    private static IEnumerable<(int First, int Last)> Runs(int[] words) =>
        words.Index()
            .GroupBy(word => word.Item - word.Index, word => word.Item)
            .Select(run => (run.First(), run.Last()));
}
