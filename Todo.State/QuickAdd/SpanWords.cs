namespace Todo.State.QuickAdd;

/// <summary>Reads words such as "from 2pm to 4pm" as the time at which the span starts.</summary>
internal static class SpanWords
{
    /// <param name="words">The words.</param>
    /// <param name="afterDay">Whether a day was named before. Only then is a span of two bare numbers a time.</param>
    public static NamedTime? Read(ReadOnlySpan<string> words, bool afterDay)
    {
        var span = words is ["from" or "at" or "@" or "between", .. var rest] ? rest : words;
        for (var link = 1; link <= 2 && link < span.Length - 1; link++)
        {
            var isLink = words[0] == "between" ? span[link] is "and" or "-" : Vocabulary.IsRangeLink(span[link]);
            var first = span[..link];
            var last = span[(link + 1)..];
            if (!isLink || TimeAt(first) is not { } start || TimeAt(last) is not { } end)
                continue;

            var areBareNumbers = TimeWords.Read(first) is null && TimeWords.Read(last) is null;
            var typed = words[0] == "between" ? words : span;
            return areBareNumbers && !afterDay ? null : Before(end, start) with { Span = [.. typed] };
        }

        return null;
    }

    private static NamedTime? TimeAt(ReadOnlySpan<string> words) => TimeWords.Read(["at", .. words]);

    /// <summary>A start such as the 9 of "9-10am" is in the half of the day that makes the span shortest.</summary>
    private static NamedTime Before(NamedTime end, NamedTime start)
    {
        if (!start.IsOpen || end.IsOpen)
            return start;
        TimeOnly[] starts = [start.Clock, start.Clock.AddHours(12)];
        return new(starts.Where(clock => clock != end.Clock).MinBy(clock => end.Clock - clock));
    }
}
