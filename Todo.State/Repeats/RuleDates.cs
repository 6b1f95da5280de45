using Ical.Net;
using Ical.Net.DataTypes;
using Ical.Net.Evaluation;

namespace Todo.State.Repeats;

/// <summary>
/// Lists a rule's dates, leaving its end, its excepted dates and the time of day to the caller.
/// Two things differ from the RFC: a day that a month lacks becomes the month's last day, and every search ends.
/// </summary>
internal static class RuleDates
{
    /// <summary>The longest wait for a given weekday on 29 February, the rarest day that a rule can name.</summary>
    private const int SearchYears = 40;

    /// <summary>
    /// The dates, on or after <paramref name="from"/>, of the series that begins at <paramref name="start"/>.
    /// </summary>
    public static IEnumerable<DateOnly> From(RuleParts rule, DateOnly start, DateOnly from) =>
        rule.Offset == 0
            ? RuleDays(rule, start, from)
            : RuleDays(rule, Moved(start, -rule.Offset), Moved(from, -rule.Offset))
                .Select(date => Moved(date, rule.Offset));

    /// <summary>A series' last date on or before <paramref name="by"/>, or else its start.</summary>
    public static DateOnly LastBy(RuleParts rule, DateOnly start, DateOnly by)
    {
        var recent = Moved(by, -366 * rule.Interval / PeriodsInYear(rule));
        return Last(recent) ?? Last(start) ?? start;

        DateOnly? Last(DateOnly from) =>
            From(rule, start, from).TakeWhile(date => date <= by).Select(date => (DateOnly?)date).LastOrDefault();
    }

    /// <summary>
    /// The last dates, oldest first, that a rule would have had on or before <paramref name="by"/>, had it always been
    /// in force. The rule names its days, and its interval counts from <paramref name="round"/>. There are fewer than
    /// <paramref name="count"/> where those would reach too far back.
    /// </summary>
    public static List<DateOnly> Latest(RuleParts rule, DateOnly round, DateOnly by, int count)
    {
        List<DateOnly> dates = [];
        var mostPeriods = Math.Min(SearchYears, round.Year - 4) * PeriodsInYear(rule);
        for (var periods = rule.Interval; dates.Count <= count && periods <= mostPeriods; periods *= 2)
        {
            var start = Moved(AddPeriods(Moved(round, -rule.Offset), -periods, rule), rule.Offset);
            dates = [.. From(rule, start, start).TakeWhile(date => date <= by)];
        }

        return [.. dates.TakeLast(count)];
    }

    /// <summary>The date so many of the rule's days, weeks, months or years later.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That is outside the calendar.</exception>
    public static DateOnly AddPeriods(DateOnly date, int periods, RuleParts rule) => rule.Frequency switch
    {
        FrequencyType.Daily => date.AddDays(periods),
        FrequencyType.Weekly => date.AddDays(7 * periods),
        FrequencyType.Monthly => date.AddMonths(periods),
        _ => date.AddYears(periods),
    };

    /// <summary>The date so many days later, but within the calendar.</summary>
    public static DateOnly Moved(DateOnly date, int days) =>
        DateOnly.FromDayNumber(Math.Clamp(date.DayNumber + days, 0, DateOnly.MaxValue.DayNumber));

    private static IEnumerable<DateOnly> RuleDays(RuleParts rule, DateOnly start, DateOnly from)
    {
        rule = WithDaysOf(start, rule);
        from = from > start ? from : start;

        // Ask for each month's last day too, and keep that day where it stands in for a day that the month lacks.
        // BYSETPOS counts among the days that exist, so a rule with BYSETPOS gets no added day.
        var addLastDay = rule.Positions.IsEmpty && rule.MonthDays.Any(day => day > 28);
        var asked = addLastDay ? rule with { MonthDays = [.. rule.MonthDays.Union([-1])] } : rule;

        var lastFound = from;
        using var dates = Evaluate(asked, StartNear(from, rule, start), from).GetEnumerator();
        while (TryMoveNext(dates) && dates.Current.Year - lastFound.Year <= SearchYears * rule.Interval)
        {
            var date = dates.Current;
            var length = DateTime.DaysInMonth(date.Year, date.Month);
            if (!addLastDay || date.Day < length || rule.MonthDays.Any(day => day == -1 || day >= length))
                yield return lastFound = date;
        }
    }

    /// <summary>
    /// Writes into the rule the days that it would take from its start, so that the start can be moved.
    /// </summary>
    public static RuleParts WithDaysOf(DateOnly start, RuleParts rule) => rule switch
    {
        // Without BYMONTH, Ical.Net looks for a yearly rule's days of the month in the start's month alone.
        { Frequency: FrequencyType.Yearly, Months: [], MonthDays: not [], YearDays: [], Weeks: [] }
            when rule.Days.All(day => day.Nth is null) =>
            rule with { Months = [.. Enumerable.Range(1, 12)] },
        { NamesDays: true } or { Frequency: FrequencyType.Daily } => rule,
        { Frequency: FrequencyType.Weekly } or { Weeks.IsEmpty: false } => rule with { Days = [new(start.DayOfWeek)] },
        { Frequency: FrequencyType.Yearly, Months.IsEmpty: true } =>
            rule with { Months = [start.Month], MonthDays = [start.Day] },
        _ => rule with { MonthDays = [start.Day] },
    };

    /// <summary>
    /// Moves the start forward by whole intervals, to a full period before <paramref name="from"/>, so that an old
    /// series costs no more than a new one.
    /// </summary>
    private static DateOnly StartNear(DateOnly from, RuleParts rule, DateOnly start)
    {
        var days = from.DayNumber - start.DayNumber;
        return rule.Frequency switch
        {
            FrequencyType.Daily => start.AddDays(Skip(days)),
            FrequencyType.Weekly => start.AddDays(7 * Skip(days / 7)),
            FrequencyType.Monthly => start.AddMonths(Skip((12 * (from.Year - start.Year)) + from.Month - start.Month)),
            _ => start,
        };

        int Skip(int periods) => Math.Max(0, periods - 1) / rule.Interval * rule.Interval;
    }

    private static IEnumerable<DateOnly> Evaluate(RuleParts rule, DateOnly start, DateOnly from) =>
        PlainRules.Cover(rule)
            ? PlainRules.Dates(rule, start, from, mostMisses: SearchYears * PeriodsInYear(rule))
            : FromLibrary(rule, start, from);

    internal static IEnumerable<DateOnly> FromLibrary(RuleParts rule, DateOnly start, DateOnly from)
    {
        var pattern = new RecurrenceRule(rule.Frequency, rule.Interval)
        {
            ByDay = [.. rule.Days.Select(day => day.Nth is { } nth ? new WeekDay(day.Day, nth) : new WeekDay(day.Day))],
            ByMonthDay = [.. rule.MonthDays],
            ByYearDay = [.. rule.YearDays],
            ByWeekNo = [.. rule.Weeks],
            ByMonth = [.. rule.Months],
            BySetPosition = [.. rule.Positions],
            FirstDayOfWeek = rule.WeekStart,
        };
        var options = new EvaluationOptions { MaxUnmatchedIncrementsLimit = SearchYears * PeriodsInYear(rule) };

        var evaluator = new RecurrencePatternEvaluator(pattern);
        foreach (var period in evaluator.Evaluate(new CalDateTime(start), new CalDateTime(from), options))
        {
            if (period.StartTime.Date >= from)
                yield return period.StartTime.Date;
        }
    }

    private static int PeriodsInYear(RuleParts rule) => rule.Frequency switch
    {
        FrequencyType.Daily => 366,
        FrequencyType.Weekly => 53,
        FrequencyType.Monthly => 12,
        _ => 1,
    };

    // Ical.Net throws when it reaches the search limit or the end of the calendar. Both mean that no date is left.
    private static bool TryMoveNext(IEnumerator<DateOnly> dates)
    {
        try
        {
            return dates.MoveNext();
        }
        catch (Exception e) when (e is EvaluationException or ArgumentOutOfRangeException)
        {
            return false;
        }
    }
}
