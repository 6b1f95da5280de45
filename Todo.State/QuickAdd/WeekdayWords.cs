using Ical.Net;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Reads words that name some days of the week.</summary>
internal static class WeekdayWords
{
    /// <summary>"weekdays", "mon, wed and fri", "mon to thu and sat". None if a word is not understood.</summary>
    public static WeekdaySet Read(ReadOnlySpan<string> words)
    {
        var days = new List<DayOfWeek>();
        while (!words.IsEmpty)
        {
            var item = days.Count > 0 && words is ["and" or "&" or "/", .. var afterAnd] ? afterAnd : words;
            if (FirstItem(item) is not var (some, length))
                return default;
            days.AddRange(some);
            words = item[length..];
        }

        return WeekdaySet.Of(days);
    }

    /// <summary>A rule on just these days, or null for none.</summary>
    public static RuleParts? On(RuleParts rule, WeekdaySet days) =>
        days == default ? null : rule with { Days = [.. days.Days().Select(day => new RuleDay(day))] };

    /// <summary>A rule without some of its weekdays. Null if it has none of them, or none would be left.</summary>
    public static RuleParts? Without(RuleParts rule, WeekdaySet days)
    {
        var had = rule switch
        {
            { Frequency: FrequencyType.Daily, Days: [] } => WeekdaySet.Of(Enum.GetValues<DayOfWeek>()),
            { Frequency: FrequencyType.Weekly } => WeekdaySet.Of(rule.Days.Select(day => day.Day)),
            _ => default,
        };
        var left = WeekdaySet.Of(had.Days().Except(days.Days()));
        var frequency = rule.Interval == 1 ? FrequencyType.Weekly : rule.Frequency;
        return left == had ? null : On(rule with { Frequency = frequency }, left);
    }

    /// <summary>Whether a word such as "mondays" says by itself that something repeats.</summary>
    public static bool IsPlural(string word) =>
        word is "weekdays" or "workdays" or "weekends" || Day(word) != Weekday(word);

    private static (IEnumerable<DayOfWeek> Days, int Length)? FirstItem(ReadOnlySpan<string> words) => words switch
    {
        ["weekday" or "weekdays" or "workday" or "workdays", ..] => (RuleDay.Workdays.Select(day => day.Day), 1),
        ["week" or "work" or "working" or "business", "day" or "days", ..] =>
            (RuleDay.Workdays.Select(day => day.Day), 2),
        ["weekend" or "weekends", ..] => (RuleDay.Weekend.Select(day => day.Day), 1),
        [var from, var link, var to, ..] when IsRangeLink(link) && (Day(from), Day(to)) is ({ } first, { } last) =>
            (Enumerable.Range((int)first, ((last - first + 7) % 7) + 1).Select(day => (DayOfWeek)(day % 7)), 3),
        [var name, ..] when Day(name) is { } day => ([day], 1),
        _ => null,
    };

    private static DayOfWeek? Day(string word) =>
        Weekday(word.EndsWith("days", StringComparison.Ordinal) ? word[..^1] : word);
}
