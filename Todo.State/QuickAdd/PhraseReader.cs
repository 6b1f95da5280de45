using Ical.Net;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.QuickAdd;

/// <summary>
/// Reads a date phrase: a day, a time, a part of the day and a repeat, each at most once and in any order. Every way
/// to cut the words into such pieces is tried, longest piece first. <see cref="MaxWords"/> bounds the search.
/// </summary>
/// <param name="now">The moment that "today" and "in 2 hours" count from.</param>
/// <param name="zone">The IANA zone of the times.</param>
/// <param name="inTitle">Whether the words may end a title, so that a doubtful word must be left alone.</param>
internal sealed class PhraseReader(DateTimeOffset now, string zone, bool inTitle)
{
    public const int MaxWords = 24;

    private readonly Due _now = Due.At(now, zone);

    /// <summary>What all of the words mean, or null. The words come from <see cref="Vocabulary.Split"/>.</summary>
    public DueAndRule? Read(ReadOnlySpan<string> words)
    {
        if (words.IsEmpty || words.Length > MaxWords || (inTitle && IsDoubtful(words)))
            return null;

        try
        {
            return TimeWords.DayAndTime(words, _now) is { } due ? new(due, null, RepeatFrom.Due) : Read(words, new());
        }
        catch (Exception e) when (e is ArgumentOutOfRangeException or OverflowException)
        {
            // The date is past an end of the calendar, as "in 9000 years" is.
            return null;
        }
    }

    // Words that are more often something else: "where they sat", "call Tom", "John 3:16".
    private static bool IsDoubtful(ReadOnlySpan<string> words) => words switch
    {
        ["sat" or "sun" or "wed", .. var rest] => rest is [] or ["every" or "each" or "daily" or "weekly", ..],
        ["this", "sun"] or ["tom" or "tod" or "yesterday", ..] or [.., "tom" or "tod" or "yesterday"] => true,
        [[_, ':', _, _] clock, .. var rest] =>
            clock[2..] is not ("00" or "15" or "30" or "45") && rest is not ["am" or "pm" or "a.m" or "p.m", ..],
        _ => false,
    };

    private DueAndRule? Read(ReadOnlySpan<string> words, Phrase phrase)
    {
        if (words.IsEmpty)
            return phrase.Resolve(_now);

        for (var length = words.Length; length > 0; length--)
        {
            if (With(phrase, words[..length]) is { } longer && Read(words[length..], longer) is { } when)
                return when;
        }

        return null;
    }

    private Phrase? With(Phrase phrase, ReadOnlySpan<string> piece) => phrase switch
    {
        { Day: null } when DayWords.Read(piece, _now.Date) is { } day => phrase with { Day = day },
        { Time: null } when TimeWords.Read(piece) is { } time => phrase with { Time = time },
        { Rule: { } rule } => WithDayPart(phrase, piece) ?? WithRepeatDetail(phrase, rule, piece),
        _ => WithDayPart(phrase, piece) ?? WithRepeat(phrase, piece),
    };

    private Phrase? WithDayPart(Phrase phrase, ReadOnlySpan<string> piece)
    {
        if (phrase.DayPart is not null || TimeWords.DayPart(piece[^1]) is not { } part)
            return null;

        var withPart = phrase with { DayPart = part };
        var hasDay = phrase.Day is not null || phrase.Rule is not null;
        return piece switch
        {
            ["tonight"] or ["this", not "tonight"] when phrase.Day is null => withPart with { Day = new(_now.Date) },
            ["every" or "each", _] when phrase.Rule is null => withPart with { Rule = new(FrequencyType.Daily) },
            [not "tonight"] or ["at", "night"] or ["in", "the", _] when hasDay => withPart,
            _ => null,
        };
    }

    private static Phrase? WithRepeat(Phrase phrase, ReadOnlySpan<string> piece)
    {
        var (rule, from) = piece switch
        {
            ["every" or "ev" or "each", .. var rest] => (RepeatWords.Read(rest), RepeatFrom.Due),
            ["every!" or "ev!", .. var rest] => (RepeatWords.Read(rest), RepeatFrom.Completion),
            [var count, var unit, "after", "completion"] when Vocabulary.Number(count) is not null =>
                (RepeatWords.Read([count, unit]), RepeatFrom.Completion),
            [var word, .. var rest] when Vocabulary.Adverb(word) is { } unit =>
                (RepeatWords.Read([unit, .. rest]), RepeatFrom.Due),
            _ => (null, RepeatFrom.Due),
        };
        return rule is null ? null : phrase with { Rule = rule, From = from };
    }

    private Phrase? WithRepeatDetail(Phrase phrase, RuleParts rule, ReadOnlySpan<string> piece) => piece switch
    {
        ["after", "completion"] or ["when", "done"] when phrase.From == RepeatFrom.Due =>
            phrase with { From = RepeatFrom.Completion },
        ["starting" or "from" or "beginning", .. var rest]
            when phrase.Day is null && DayWords.Read(rest, _now.Date) is { } day =>
            phrase with { Day = new(day.Date) },
        _ when rule.Count is not null || rule.Until is not null => null,
        ["until" or "till" or "ending", .. var rest]
            when DayWords.Read(rest, phrase.Day?.Date ?? _now.Date) is { } day =>
            phrase with { Rule = rule with { LastDate = day.Date } },
        [_, "times"] or ["for", _, "times"] when Vocabulary.Number(piece[^2]) is { } count =>
            phrase with { Rule = rule with { Count = count } },
        _ => null,
    };
}
