using Ical.Net;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.State.QuickAdd;

/// <summary>The pieces of a date phrase that have been read so far.</summary>
internal sealed record Phrase
{
    public NamedDay? Day { get; init; }

    public NamedTime? Time { get; init; }

    /// <summary>The usual time of the part of the day that was named, as in "tomorrow morning".</summary>
    public TimeOnly? DayPart { get; init; }

    public RuleParts? Rule { get; init; }

    public RepeatFrom From { get; init; }

    /// <summary>What the pieces mean together, or null if they make no date.</summary>
    public DueAndRule? Resolve(Due now)
    {
        var clock = Time?.In(DayPart) ?? DayPart;

        // "Every 6th friday" is not "every 6th" from Friday on.
        if (this is { Rule.NamesDays: true, Day.IsWeekday: true })
            return null;
        if (Rule is not null)
            return FirstRound(Rule, clock, now) is { } first ? new(first, Rule.ToString(), From) : null;

        var due = DueOn(Day?.Date ?? now.Date, clock, now);
        return new(due.Time < now.Time ? InsteadOfPast(due, clock, now) : due, null, RepeatFrom.Due);
    }

    private static Due DueOn(DateOnly date, TimeOnly? clock, Due now) =>
        clock is { } time ? Due.At(date, time, now.Zone!) : Due.On(date);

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
        return Recurrence.First(rule.ToString(), from) is { } date ? DueOn(date, clock, now) : null;
    }
}
