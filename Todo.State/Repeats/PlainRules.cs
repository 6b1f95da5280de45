using Ical.Net;

namespace Todo.State.Repeats;

/// <summary>
/// Lists the dates of a rule for which each day can be judged by itself, as for nearly all rules. Ical.Net gives the
/// same dates, and a test holds the two together, but it is too slow for a tick that counts a century of rounds, or an
/// export of thousands of repeats.
/// </summary>
internal static class PlainRules
{
    /// <summary>The rule must name the days that it would take from its start.</summary>
    public static bool Cover(RuleParts rule) =>
        rule is { Positions: [], YearDays: [], Weeks: [] } and not { Frequency: FrequencyType.Yearly, Months: [] };

    /// <summary>The dates end after <paramref name="mostMisses"/> periods in a row without one.</summary>
    public static IEnumerable<DateOnly> Dates(RuleParts rule, DateOnly start, DateOnly from, int mostMisses)
    {
        var first = PeriodOf(start, rule);
        var period = first + ((PeriodOf(from, rule) - first) / rule.Interval * rule.Interval);
        var last = PeriodOf(DateOnly.MaxValue, rule);
        for (var misses = 0; period <= last && misses++ <= mostMisses; period += rule.Interval)
        {
            var end = period == last ? DateOnly.MaxValue.DayNumber + 1 : FirstDayOf(period + 1, rule);
            for (var day = Math.Max(FirstDayOf(period, rule), from.DayNumber); day < end; day++)
            {
                if (!Fits(DateOnly.FromDayNumber(day), rule))
                    continue;
                misses = 0;
                yield return DateOnly.FromDayNumber(day);
            }
        }
    }

    /// <summary>Numbers the rule's days, weeks, months or years from the calendar's start.</summary>
    private static int PeriodOf(DateOnly date, RuleParts rule) => rule.Frequency switch
    {
        FrequencyType.Daily => date.DayNumber,
        FrequencyType.Weekly => (date.DayNumber + DaysOfFirstWeekBeforeCalendar(rule)) / 7,
        FrequencyType.Monthly => (12 * date.Year) + date.Month - 1,
        _ => date.Year,
    };

    private static int FirstDayOf(int period, RuleParts rule) => rule.Frequency switch
    {
        FrequencyType.Daily => period,
        FrequencyType.Weekly => (7 * period) - DaysOfFirstWeekBeforeCalendar(rule),
        FrequencyType.Monthly => new DateOnly(period / 12, (period % 12) + 1, 1).DayNumber,
        _ => new DateOnly(period, 1, 1).DayNumber,
    };

    /// <summary>The calendar starts on a Monday.</summary>
    private static int DaysOfFirstWeekBeforeCalendar(RuleParts rule) => (8 - (int)rule.WeekStart) % 7;

    private static bool Fits(DateOnly date, RuleParts rule)
    {
        var (year, month, day) = date;
        var fromEnd = day - DateTime.DaysInMonth(year, month) - 1;
        if (!rule.Months.IsEmpty && !rule.Months.Contains(month))
            return false;
        if (!rule.MonthDays.IsEmpty && !rule.MonthDays.Contains(day) && !rule.MonthDays.Contains(fromEnd))
            return false;

        foreach (var (weekday, nth) in rule.Days)
        {
            if (weekday == date.DayOfWeek && (nth is null || nth == (day + 6) / 7 || nth == (fromEnd - 6) / 7))
                return true;
        }

        return rule.Days.IsEmpty;
    }
}
