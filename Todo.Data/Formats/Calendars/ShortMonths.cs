using Ical.Net;
using Todo.State.Repeats;

namespace Todo.Data.Formats.Calendars;

/// <summary>Says "the 30th, or else the month's last day" in RFC 5545, which would skip a short month.</summary>
internal static class ShortMonths
{
    private const int LastDay = -1;

    /// <summary>The same rule if no month is too short for it. Null if the RFC has no way to say it.</summary>
    public static RuleParts? Spelled(RuleParts rule)
    {
        var shortest = rule.Months.DefaultIfEmpty(2).Min(month => DateTime.DaysInMonth(2001, month));
        var days = rule.MonthDays;
        if (!rule.Positions.IsEmpty || days.Contains(LastDay) || days.All(day => day <= shortest))
            return rule;
        if (days.Contains(31))
            return rule with { MonthDays = days.Replace(31, LastDay) };
        if (rule.Months is [2])
            return rule with { MonthDays = [.. days.Where(day => day < 29), LastDay] };

        // Add the last day, and take as many of the month's days as were asked for. That reaches the added day only in
        // a month that lacks one of the others.
        var isByMonth = (rule.Frequency, rule.Interval) is (FrequencyType.Monthly, _) or (FrequencyType.Yearly, 1);
        return isByMonth && rule is { Days: [], YearDays: [], Weeks: [] } && days.All(day => day > 0)
            ? rule with
            {
                Frequency = FrequencyType.Monthly,
                MonthDays = days.Add(LastDay),
                Positions = [.. Enumerable.Range(1, days.Length)],
            }
            : null;
    }
}
