using Ical.Net;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Reads the pieces of a phrase that make it a repeat, and those that add to a repeat.</summary>
internal static class RepeatPieces
{
    public static Phrase? WithRepeat(Phrase phrase, ReadOnlySpan<string> piece)
    {
        var (rule, from) = piece switch
        {
            ["every" or "ev" or "each", .. var rest] => (RepeatWords.Read(rest), RepeatFrom.Due),
            ["every!" or "ev!", .. var rest] => (RepeatWords.Read(rest), RepeatFrom.Completion),
            [var count, var unit, "after", "completion"] when Number(count) is not null =>
                (RepeatWords.Read([count, unit]), RepeatFrom.Completion),
            ["bi", "weekly", .. var rest] => (RepeatWords.Read(["fortnight", .. rest]), RepeatFrom.Due),
            [var word, .. var rest] when Adverb(word) is { } unit =>
                (RepeatWords.Read([unit, .. rest]), RepeatFrom.Due),
            _ => (DaysFirst(piece is ["on", .. var rest] ? rest : piece), RepeatFrom.Due),
        };
        return rule is null ? null : phrase with { Rule = rule, From = from };
    }

    public static Phrase? WithDetail(Phrase phrase, RuleParts rule, ReadOnlySpan<string> piece, DateOnly today) =>
        piece switch
        {
            ["after", "completion"] or ["when", "done"] when phrase.From == RepeatFrom.Due =>
                phrase with { From = RepeatFrom.Completion },
            ["starting" or "from" or "beginning", .. var rest]
                when phrase.Day is null && DayWords.Read(rest is ["from", ..] ? rest[1..] : rest, today) is { } day =>
                phrase with { Day = new(day.Date), DayIsStart = true },
            ["but", "not", .. var rest] => Without(phrase, rule, rest),
            ["apart", "from", ..] or ["other", "than", ..] => Without(phrase, rule, piece[2..]),
            [var word, .. var rest] when IsExcept(word) => Without(phrase, rule, rest),
            _ when rule.Count is not null || rule.Until is not null => null,
            [var link, .. var rest]
                when EndsRepeat(link, phrase) && DayWords.Read(rest, phrase.Day?.Date ?? today) is { } day =>
                phrase with { Rule = rule with { LastDate = day.Date } },
            [_, "times"] or ["for", _, "times"] when Number(piece[^2]) is { } count =>
                phrase with { Rule = rule with { Count = count } },
            _ => null,
        };

    /// <summary>"mondays and fridays", "the 1st of every month", "last day each month".</summary>
    private static RuleParts? DaysFirst(ReadOnlySpan<string> words)
    {
        var every = words.IndexOfAny("every", "each");
        if (every < 0)
        {
            var isRepeat = words is [var first, ..] && WeekdayWords.IsPlural(first);
            return isRepeat ? WeekdayWords.On(new(FrequencyType.Weekly), WeekdayWords.Read(words)) : null;
        }

        // A quarter's days count from the calendar's quarters, and in "pay them first every month" no day is named.
        var days = words[..every];
        return words[^1] == "quarter" || days is ["first" or "second" or "start" or "beginning" or "end"]
            ? null
            : RepeatWords.On(words[(every + 1)..], days is [.. var named, "of" or "in"] ? named : days);
    }

    /// <summary>"To" gives an end only after a start.</summary>
    private static bool EndsRepeat(string word, Phrase phrase) =>
        word is "until" or "till" or "ending" || (IsRangeLink(word) && phrase.Day is { IsWeekday: false });

    private static Phrase? Without(Phrase phrase, RuleParts rule, ReadOnlySpan<string> words) =>
        RepeatWords.Without(rule, words) is { } fewer ? phrase with { Rule = fewer } : null;
}
