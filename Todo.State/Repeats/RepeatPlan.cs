using Ical.Net;
using Todo.State.Reactive;
using Todo.State.Dates;

namespace Todo.State.Repeats;

internal enum RepeatUnit { Day, Week, Month, Year }

/// <summary>
/// Which day a monthly repeat takes from its due date: "the 26th", "the 4th Friday", "the last Friday" or "the last
/// day".
/// </summary>
internal enum MonthlyMode { SameDay, NthWeekday, LastWeekday, LastDay }

internal enum RepeatEnd { Never, OnDate, AfterCount }

/// <summary>
/// A repeat as the editor's form shows it. A field that the unit or the end does not use is kept, and ignored.
/// </summary>
internal sealed record RepeatPlan
{
    public RepeatUnit Unit { get; init; } = RepeatUnit.Week;

    public int Interval { get; init; } = 1;

    /// <summary>The days of a weekly repeat. With none, it falls on its due date's weekday.</summary>
    public WeekdaySet Weekdays { get; init; }

    public MonthlyMode Monthly { get; init; }

    public RepeatEnd End { get; init; }

    public DateOnly? Until { get; init; }

    public int Count { get; init; } = 10;

    /// <summary>The dates without a round. The form does not show them, and an edit keeps them.</summary>
    public ValueList<DateOnly> Except { get; init; } = [];

    /// <summary>The plan for a repeat, or null if the form cannot express its rule.</summary>
    public static RepeatPlan? From(Repeat repeat)
    {
        var rule = RuleReader.Read(repeat.Rule);
        var hasOnlyFormParts =
            rule is { YearDays: [], Weeks: [], Positions: [], Hour: null, Minute: null, Second: null, Offset: 0 };
        if (!hasOnlyFormParts || Pattern(rule, repeat) is not { } plan)
            return null;

        return plan with
        {
            Interval = rule.Interval,
            End = rule.Count is not null ? RepeatEnd.AfterCount
                : rule.Until is not null ? RepeatEnd.OnDate
                : RepeatEnd.Never,
            Until = rule.LastDateFor(repeat.Start),
            Count = rule.Count ?? plan.Count,
            Except = [.. rule.Except],
        };
    }

    /// <summary>
    /// The rule for a series that starts at <paramref name="due"/>. Numbers out of range become the nearest allowed.
    /// </summary>
    public string ToRule(Due due)
    {
        var rule = (Unit, Monthly) switch
        {
            (RepeatUnit.Day, _) => new RuleParts(FrequencyType.Daily),
            (RepeatUnit.Week, _) =>
                new(FrequencyType.Weekly) { Days = [.. Weekdays.Days.Select(day => new RuleDay(day))] },
            (RepeatUnit.Year, _) => new(FrequencyType.Yearly),
            (_, MonthlyMode.NthWeekday) => new(FrequencyType.Monthly) { Days = [NthWeekdayOf(due.Date)] },
            (_, MonthlyMode.LastWeekday) => new(FrequencyType.Monthly) { Days = [new(due.Date.DayOfWeek, -1)] },
            (_, MonthlyMode.LastDay) => new(FrequencyType.Monthly) { MonthDays = [-1] },
            _ => new(FrequencyType.Monthly),
        };
        return (rule with
        {
            Interval = Math.Clamp(Interval, 1, RuleParts.MaxInterval),
            Count = End == RepeatEnd.AfterCount ? Math.Max(1, Count) : null,
            LastDate = End == RepeatEnd.OnDate ? Until : null,
            Except = [.. Except],
        }).ToString();
    }

    // Most months have no fifth Friday, say, so a date in the fifth week stands for the last such weekday.
    private static RuleDay NthWeekdayOf(DateOnly date) => new(date.DayOfWeek, date.Day > 28 ? -1 : (date.Day + 6) / 7);

    private static RepeatPlan? Pattern(RuleParts rule, Repeat repeat)
    {
        var start = repeat.Start.Date;
        var fromDue = repeat.From == RepeatFrom.Due;
        var namesStartDay = fromDue && rule.MonthDays.SequenceEqual([start.Day]);
        var onStartDay = rule.Days.IsEmpty && (rule.MonthDays.IsEmpty || namesStartDay);
        var lastWeekday = new RuleDay(start.DayOfWeek, -1);
        return rule switch
        {
            { Frequency: FrequencyType.Yearly, Months: [], NamesDays: false } => new() { Unit = RepeatUnit.Year },
            { Frequency: FrequencyType.Yearly, Months: [var month] }
                when onStartDay && month == start.Month && fromDue => new() { Unit = RepeatUnit.Year },
            { Months.IsEmpty: false } => null,
            { Frequency: FrequencyType.Daily, NamesDays: false } => new() { Unit = RepeatUnit.Day },
            { Frequency: FrequencyType.Daily or FrequencyType.Weekly, Interval: 1, MonthDays: [] }
                or { Frequency: FrequencyType.Weekly, WeekStart: DayOfWeek.Monday }
                or { Frequency: FrequencyType.Weekly, Days: [] } =>
                    new() { Weekdays = WeekdaySet.Of(rule.Days.Select(day => day.Day)) },
            { Frequency: not FrequencyType.Monthly } => null,
            _ when onStartDay => EachMonth(MonthlyMode.SameDay),
            { MonthDays: [-1], Days: [] } => EachMonth(MonthlyMode.LastDay),
            { MonthDays: [], Days: [var day] } when day == lastWeekday => EachMonth(MonthlyMode.LastWeekday),
            { MonthDays: [], Days: [var day] } when day == NthWeekdayOf(start) => EachMonth(MonthlyMode.NthWeekday),
            _ => null,
        };

        static RepeatPlan EachMonth(MonthlyMode mode) => new() { Unit = RepeatUnit.Month, Monthly = mode };
    }
}
