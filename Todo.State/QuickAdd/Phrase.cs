using Ical.Net;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.QuickAdd;

/// <summary>The pieces of a date phrase that have been read so far.</summary>
internal sealed record Phrase
{
    public NamedDay? Day { get; init; }

    /// <summary>Whether a word such as "starting" makes the day a repeat's start.</summary>
    public bool DayIsStart { get; init; }

    public NamedTime? Time { get; init; }

    /// <summary>The usual time of the part of the day that was named, as in "tomorrow morning".</summary>
    public TimeOnly? DayPart { get; init; }

    public RuleParts? Rule { get; init; }

    public RepeatFrom From { get; init; }

    public bool HasDay => Day is not null || Rule is not null;

    /// <summary>What the pieces mean together, or null if they make no date.</summary>
    public DueAndRule? Resolve(Due now)
    {
        // "Every 6th friday" is not "every 6th" from Friday on.
        if (this is { Rule.NamesDays: true, Day.IsWeekday: true })
            return null;
        if (Time?.AfterMidnight(DayPart) is { } smallHour)
            return OnNextDay(Time with { Clock = smallHour, IsOpen = false }).Resolve(now);

        var clock = Time?.In(DayPart) ?? DayPart;
        if (Rule is not null)
            return FirstRound(Rule, clock, now) is { } first ? new(first, Rule.ToString(), From, Time?.Span) : null;

        var due = DueOn(Day?.Date ?? now.Date, clock, now);
        return new(due.Time < now.Time ? InsteadOfPast(due, clock, now) : due, null, RepeatFrom.Due, Time?.Span);
    }

    private static Due DueOn(DateOnly date, TimeOnly? clock, Due now) =>
        clock is { } time ? Due.At(date, time, now.Zone!) : Due.On(date);

    private static RuleParts OnNextDays(RuleParts rule) => rule switch
    {
        { NamesDays: false } => rule,
        { Frequency: FrequencyType.Weekly, Interval: 1 } =>
            WeekdayWords.On(rule, WeekdaySet.Of(rule.Days.Select(day => (DayOfWeek)(((int)day.Day + 1) % 7))))!,
        _ => rule with { Offset = 1 },
    };

    /// <summary>The small hours of a night belong to the calendar's next day.</summary>
    private Phrase OnNextDay(NamedTime time) => this with
    {
        Day = Day is null ? null : Day with { Date = Day.Date.AddDays(1) },
        Rule = Rule is null ? null : OnNextDays(Rule) with { LastDate = Rule.LastDate?.AddDays(1) },
        Time = time,
        DayPart = null,
    };

    // Once the time has passed, "9am" is tomorrow and "friday 9am" is in a week, but "tonight" is still today.
    private Due InsteadOfPast(Due due, TimeOnly? clock, Due now) => this switch
    {
        { Day: null } => DueOn(now.Date.AddDays(1), clock, now),
        { Day.IsWeekday: true, Time: not null } => DueOn(now.Date.AddDays(7), clock, now),
        { Time: null } => Due.On(due.Date),
        _ => due,
    };

    private Due? FirstRound(RuleParts rule, TimeOnly? clock, Due now)
    {
        // A rule such as "every month" takes its day from its start, so a later start would change the rule's day.
        var canStartLater = rule.NamesDays || rule.Frequency == FrequencyType.Daily;
        var startTomorrow = Day is null && DueOn(now.Date, clock, now).Time < now.Time && canStartLater;
        var from = Day?.Date ?? now.Date.AddDays(startTomorrow ? 1 : 0);
        if (Recurrence.First(rule.ToString(), from) is not { } date)
            return null;

        // In "every jan 31, mar 30", a day that the rule does not have is no start.
        return Day is null || DayIsStart || date == Day.Date ? DueOn(date, clock, now) : null;
    }
}
