using Ical.Net;

namespace Todo.State.Repeats;

internal enum RepeatUnit { Day, Week, Month, Year }

/// <summary>
/// Which day a monthly repeat takes from a date: "the 26th", "the 4th Friday", "the last Friday" or "the last day".
/// </summary>
internal enum MonthlyMode { SameDay, NthWeekday, LastWeekday, LastDay }

internal enum RepeatEnd { Never, OnDate, AfterCount }

/// <summary>
/// A repeat's days as the editor's form shows them. A field that the unit does not use is kept, and ignored.
/// </summary>
internal sealed record RepeatPlan
{
    public RepeatUnit Unit { get; init; }

    /// <summary>The days of a weekly repeat. With none, it falls on its start's weekday.</summary>
    public WeekdaySet Weekdays { get; init; }

    public MonthlyMode Monthly { get; init; }

    /// <summary>The date from which a monthly or yearly repeat takes its day.</summary>
    public DateOnly NamedAfter { get; init; }

    /// <summary>The plan for a repeat, or null if the form cannot express its days.</summary>
    public static RepeatPlan? From(Repeat repeat)
    {
        var rule = RuleReader.Read(repeat.Rule);
        if (rule is not { YearDays: [], Weeks: [], Positions: [], Offset: 0 })
            return null;

        var start = repeat.Start.Date;
        var takesStartDay = rule is { Frequency: FrequencyType.Monthly, NamesDays: false };
        var plan = repeat.Memory?.Plan ?? new() { NamedAfter = start };
        if (takesStartDay && plan.NamedAfter.Day != start.Day)
            plan = plan with { NamedAfter = start };
        return plan.Showing(rule, repeat.From);
    }

    /// <summary>A rule with these days, and with no interval or end.</summary>
    public RuleParts ToPattern() => (Unit, Monthly) switch
    {
        (RepeatUnit.Day, _) => new(FrequencyType.Daily),
        (RepeatUnit.Week, _) =>
            new(FrequencyType.Weekly) { Days = [.. Weekdays.Days().Select(day => new RuleDay(day))] },
        (RepeatUnit.Year, _) => new(FrequencyType.Yearly),
        (_, MonthlyMode.NthWeekday) => new(FrequencyType.Monthly) { Days = [NthWeekdayOf(NamedAfter)] },
        (_, MonthlyMode.LastWeekday) => new(FrequencyType.Monthly) { Days = [new(NamedAfter.DayOfWeek, -1)] },
        (_, MonthlyMode.LastDay) => new(FrequencyType.Monthly) { MonthDays = [-1] },
        _ => new(FrequencyType.Monthly),
    };

    // Most months have no fifth Friday, say, so a date in the fifth week stands for the last such weekday.
    private static RuleDay NthWeekdayOf(DateOnly date) => new(date.DayOfWeek, date.Day > 28 ? -1 : (date.Day + 6) / 7);

    private RepeatPlan? Showing(RuleParts rule, RepeatFrom from)
    {
        var fromDue = from == RepeatFrom.Due;
        var namesSameDay = fromDue && rule.MonthDays.SequenceEqual([NamedAfter.Day]);
        var onSameDay = rule.Days.IsEmpty && (rule.MonthDays.IsEmpty || namesSameDay);
        var lastWeekday = new RuleDay(NamedAfter.DayOfWeek, -1);
        return rule switch
        {
            { Frequency: FrequencyType.Yearly, Months: [], NamesDays: false } => this with { Unit = RepeatUnit.Year },
            { Frequency: FrequencyType.Yearly, Months: [var month] }
                when onSameDay && month == NamedAfter.Month && fromDue => this with { Unit = RepeatUnit.Year },
            { Months.IsEmpty: false } => null,
            { Frequency: FrequencyType.Daily, NamesDays: false } => this with { Unit = RepeatUnit.Day },
            { Frequency: FrequencyType.Daily or FrequencyType.Weekly, Interval: 1, MonthDays: [] }
                or { Frequency: FrequencyType.Weekly, WeekStart: DayOfWeek.Monday }
                or { Frequency: FrequencyType.Weekly, Days: [] } =>
                    this with { Unit = RepeatUnit.Week, Weekdays = WeekdaySet.Of(rule.Days.Select(day => day.Day)) },
            { Frequency: not FrequencyType.Monthly } => null,
            _ when onSameDay => EachMonth(MonthlyMode.SameDay),
            { MonthDays: [-1], Days: [] } => EachMonth(MonthlyMode.LastDay),
            { MonthDays: [], Days: [var day] } when day == lastWeekday => EachMonth(MonthlyMode.LastWeekday),
            { MonthDays: [], Days: [var day] } when day == NthWeekdayOf(NamedAfter) =>
                EachMonth(MonthlyMode.NthWeekday),
            _ => null,
        };

        RepeatPlan EachMonth(MonthlyMode mode) => this with { Unit = RepeatUnit.Month, Monthly = mode };
    }
}
