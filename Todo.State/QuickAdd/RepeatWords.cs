using System.Collections.Immutable;
using Ical.Net;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Reads the interval and the days of a repeat as a rule.</summary>
internal static class RepeatWords
{
    private static readonly RuleParts Weekly = new(FrequencyType.Weekly);
    private static readonly RuleParts Monthly = new(FrequencyType.Monthly);
    private static readonly RuleParts Yearly = new(FrequencyType.Yearly);

    /// <summary>The words that follow "every".</summary>
    public static RuleParts? Read(ReadOnlySpan<string> words) => words.IndexOf("on") switch
    {
        // Every other weekday is Monday, Wednesday, Friday, Tuesday and so on, which no rule says.
        < 0 when words is ["other", "weekday" or "workday"] or ["other", _, "day"] => null,
        < 0 when words is ["other", .. var days] && InWeek(Weekly, days) is { } rule => rule with { Interval = 2 },
        < 0 when words is ["day", "from", .. var days] && days.Length == 3 && IsRangeLink(days[1]) =>
            InWeek(Weekly, days),
        < 0 when words is [.. var days, "of" or "in", var name] && Month(name) is not null
            && On([name], days) is { } rule => rule,
        < 0 => Period(words) ?? InWeek(Weekly, words) ?? InYear(Yearly, words) ?? InMonth(words),
        var on => On(words[..on], words[(on + 1)..]),
    };

    /// <summary>Some days in each period, such as "the first monday" in each "other month".</summary>
    public static RuleParts? On(ReadOnlySpan<string> period, ReadOnlySpan<string> days) => Period(period) switch
    {
        { Frequency: FrequencyType.Weekly } rule => InWeek(rule, days),
        { Frequency: FrequencyType.Monthly } rule when InMonth(days) is { } named => rule.WithPatternOf(named),
        { Months.IsEmpty: false } rule when InMonth(days) is { } named =>
            named with { Frequency = FrequencyType.Yearly, Months = rule.Months },
        { Frequency: FrequencyType.Yearly, Months: [] } rule
            when days is [.. var some, "of" or "in", var name] && Month(name) is not null
            && On([name], some) is { } named => named with { Interval = rule.Interval },
        { Frequency: FrequencyType.Yearly, Months: [] } rule => InYear(rule, days),
        _ => null,
    };

    /// <summary>"the 1st and 15th", "2, 15, 27", "last day", "2nd tuesday of the month", "last workday".</summary>
    public static RuleParts? InMonth(ReadOnlySpan<string> words) => words switch
    {
        ["the", "last"] or ["end"] => Monthly with { MonthDays = [-1] },
        ["start" or "beginning"] => Monthly with { MonthDays = [1] },
        ["last"] => null,
        ["the", .. var rest] => InMonth(rest),
        [.. var rest, "of", "the" or "each" or "every", "month"] => InMonth(rest),
        [.. var rest, "of", "month"] => InMonth(rest),
        [.. var rest, "working" or "business" or "work", "day"] => InMonth([.. rest, "workday"]),
        [.. var rest, "weekday" or "workday"] when Ordinals(rest, 23) is [_, ..] places =>
            Monthly with { Days = RuleDay.Workdays, Positions = places },
        [.. var rest, var name] when Weekday(name) is { } day && Ordinals(rest, 5) is [_, ..] places =>
            Monthly with { Days = [.. places.Select(nth => new RuleDay(day, nth))] },
        _ when Ordinals(words is [.. var rest, "day"] ? rest : words, 31) is [_, ..] days =>
            Monthly with { MonthDays = days },
        _ when Each(words, word => DayNumber(word) is <= 31 and var day ? day : null) is [_, _, ..] days =>
            Monthly with { MonthDays = days },
        _ => null,
    };

    /// <summary>A rule without some weekdays or months, or null if they are not its own to leave out.</summary>
    public static RuleParts? Without(RuleParts rule, ReadOnlySpan<string> words)
    {
        var names = words is ["on" or "in" or "for", .. var rest] ? rest : words;
        if (Each(names, Month) is not [_, ..] months)
            return WeekdayWords.Without(rule, WeekdayWords.Read(names));
        return rule is { Frequency: not FrequencyType.Yearly, Months: [] } && months.Length < 12
            ? rule with { Months = [.. Enumerable.Range(1, 12).Except(months)] }
            : null;
    }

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
        var unit = count is null ? null : Unit(words[^1]) switch
        {
            "day" => new RuleParts(FrequencyType.Daily),
            "week" => Weekly,
            "fortnight" => Weekly with { Interval = 2 },
            "month" => Monthly,
            "quarter" => Monthly with { Interval = 3 },
            "year" => Yearly,
            _ when words is [var name] && Month(name) is { } month => Yearly with { Months = [month], MonthDays = [1] },
            _ => null,
        };
        var interval = unit?.Interval * count;
        return interval <= RuleParts.MaxInterval ? unit! with { Interval = interval.Value } : null;
    }

    private static RuleParts? InWeek(RuleParts rule, ReadOnlySpan<string> words) =>
        WeekdayWords.On(rule, WeekdayWords.Read(words));

    /// <summary>"march 3", "april 10 and october 15". Each day must exist in a leap year.</summary>
    private static RuleParts? InYear(RuleParts rule, ReadOnlySpan<string> words)
    {
        var dates = MonthsAndDays(words);
        if (dates is null || dates.Any(date => date.Day > DateTime.DaysInMonth(2000, date.Month)))
            return null;

        // A rule has each of its days in each of its months, so it picks the wanted pairs by their place in the year.
        ImmutableArray<int> months = [.. dates.Select(date => date.Month).Distinct().Order()];
        ImmutableArray<int> days = [.. dates.Select(date => date.Day).Distinct().Order()];
        var pairs = months.SelectMany(month => days.Select(day => (month, day))).ToList();
        ImmutableArray<int> places = [.. dates.Select(date => pairs.IndexOf(date) + 1).Distinct().Order()];
        rule = rule with { Months = months, MonthDays = days };
        return places.Length == pairs.Count ? rule : days[^1] <= 28 ? rule with { Positions = places } : null;
    }

    private static (int Month, int Day)[]? MonthsAndDays(ReadOnlySpan<string> words)
    {
        for (var length = Math.Min(4, words.Length); length >= 2; length--)
        {
            if (CalendarWords.MonthAndDay(words[..length]) is not { } date)
                continue;
            var rest = words[length..] is ["and" or "&", _, ..] ? words[(length + 1)..] : words[length..];
            return rest.IsEmpty ? [date] : MonthsAndDays(rest) is { } others ? [date, .. others] : null;
        }

        return null;
    }

    private static ImmutableArray<int> Ordinals(ReadOnlySpan<string> words, int max)
    {
        if (words is [_, "last"] or [_, "to", "last"])
            return Ordinal(words[0]) is > 1 and var nth && nth <= max ? [-nth] : [];
        return Each(words, word => Ordinal(word) is { } number && number <= max ? number : null);
    }

    /// <summary>The values of a list such as "a, b and the c", or none if a word is not understood.</summary>
    private static ImmutableArray<int> Each(ReadOnlySpan<string> words, Func<string, int?> read)
    {
        var values = new List<int>();
        for (var i = 0; i < words.Length; i++)
        {
            if (read(words[i]) is { } value)
                values.Add(value);
            else if (words[i] is not ("and" or "&" or "the") || i == 0 || i == words.Length - 1)
                return [];
        }

        return [.. values.Distinct()];
    }
}
