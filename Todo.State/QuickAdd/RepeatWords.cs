using System.Collections.Immutable;
using Ical.Net;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Reads the words that follow "every" as a rule.</summary>
internal static class RepeatWords
{
    private static readonly RuleParts Weekly = new(FrequencyType.Weekly);
    private static readonly RuleParts Monthly = new(FrequencyType.Monthly);
    private static readonly RuleParts Yearly = new(FrequencyType.Yearly);

    public static RuleParts? Read(ReadOnlySpan<string> words) => words.IndexOf("on") switch
    {
        < 0 when words is ["other", .. var days] && InWeek(Weekly, days) is { } rule => rule with { Interval = 2 },
        < 0 => Period(words) ?? InWeek(Weekly, words) ?? InYear(Yearly, words) ?? InMonth(Monthly, words),
        var on => On(Period(words[..on]), words[(on + 1)..]),
    };

    /// <summary>"week", "other week", "3 weeks", "3rd week", "january".</summary>
    private static RuleParts? Period(ReadOnlySpan<string> words)
    {
        var count = words switch
        {
            [_] => 1,
            ["other", _] => 2,
            [var word, _] => Number(word) ?? (Ordinal(word) is > 1 and var nth ? nth : null),
            _ => null,
        };
        var unit = count is null ? null : words[^1] switch
        {
            "day" or "days" => new RuleParts(FrequencyType.Daily),
            "week" or "weeks" => Weekly,
            "fortnight" or "fortnights" => Weekly with { Interval = 2 },
            "month" or "months" => Monthly,
            "quarter" or "quarters" => Monthly with { Interval = 3 },
            "year" or "years" => Yearly,
            var name when count == 1 && words.Length == 1 && Month(name) is { } month =>
                Yearly with { Months = [month], MonthDays = [1] },
            _ => null,
        };
        var interval = unit?.Interval * count;
        return interval <= RuleParts.MaxInterval ? unit! with { Interval = interval.Value } : null;
    }

    private static RuleParts? On(RuleParts? period, ReadOnlySpan<string> days) => period switch
    {
        { Frequency: FrequencyType.Weekly } => InWeek(period, days),
        { Frequency: FrequencyType.Monthly } or { Months.IsEmpty: false } =>
            InMonth(period with { MonthDays = [] }, days),
        { Frequency: FrequencyType.Yearly } => InYear(period, days),
        _ => null,
    };

    /// <summary>"weekday", "mon, wed and fri".</summary>
    private static RuleParts? InWeek(RuleParts rule, ReadOnlySpan<string> words) => words switch
    {
        ["weekday" or "weekdays" or "workday" or "workdays"] or ["work" or "working" or "business", "day"] =>
            rule with { Days = RuleDay.Workdays },
        ["weekend" or "weekends"] => rule with { Days = RuleDay.Weekend },
        _ when Each(words, word => (int?)Weekday(Singular(word))) is [_, ..] days =>
            rule with { Days = [.. days.Select(day => new RuleDay((DayOfWeek)day)).OrderBy(day => day.Place)] },
        _ => null,
    };

    private static string Singular(string word) => word.EndsWith("days", StringComparison.Ordinal) ? word[..^1] : word;

    /// <summary>"the 1st and 15th", "last day", "2nd tuesday of the month", "last workday".</summary>
    private static RuleParts? InMonth(RuleParts rule, ReadOnlySpan<string> words) => words switch
    {
        ["the", "last"] => rule with { MonthDays = [-1] },
        ["last"] => null,
        ["the", .. var rest] => InMonth(rule, rest),
        [.. var rest, "of", "the" or "each" or "every", "month"] => InMonth(rule, rest),
        [.. var rest, "of", "month"] => InMonth(rule, rest),
        [.. var rest, "weekday" or "workday"] when Ordinals(rest, 23) is [_, ..] places =>
            rule with { Days = RuleDay.Workdays, Positions = places },
        [.. var rest, var name] when Weekday(name) is { } day && Ordinals(rest, 5) is [_, ..] places =>
            rule with { Days = [.. places.Select(nth => new RuleDay(day, nth))] },
        _ when Ordinals(words is [.. var rest, "day"] ? rest : words, 31) is [_, ..] days =>
            rule with { MonthDays = days },
        _ => null,
    };

    /// <summary>"march 3". The day must exist in a leap year.</summary>
    private static RuleParts? InYear(RuleParts rule, ReadOnlySpan<string> words) =>
        DayWords.MonthAndDay(words) is var (month, day) && day <= DateTime.DaysInMonth(2000, month)
            ? rule with { Months = [month], MonthDays = [day] }
            : null;

    private static ImmutableArray<int> Ordinals(ReadOnlySpan<string> words, int max)
    {
        if (words is [_, "last"] or [_, "to", "last"])
            return Ordinal(words[0]) is > 1 and var nth && nth <= max ? [-nth] : [];
        return Each(words, word => Ordinal(word) is { } number && number <= max ? number : null);
    }

    /// <summary>The values of a list such as "a, b and c", or none if a word is not understood.</summary>
    private static ImmutableArray<int> Each(ReadOnlySpan<string> words, Func<string, int?> read)
    {
        var values = new List<int>();
        for (var i = 0; i < words.Length; i++)
        {
            if (read(words[i]) is { } value)
                values.Add(value);
            else if (words[i] is not ("and" or "&") || i == 0 || i == words.Length - 1)
                return [];
        }

        return [.. values.Distinct()];
    }
}
