using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>Checks repeat rules, and finds their dates.</summary>
internal static class Recurrence
{
    /// <summary>
    /// How many days of a series are counted against its <c>COUNT</c>. The limit of a century keeps a tick quick.
    /// </summary>
    private const int CountedDays = 36_525;

    /// <summary>The rule as it is stored: upper case, without <c>RRULE:</c>, its parts in the order given.</summary>
    /// <exception cref="FormatException">The rule is not valid; the message tells the user why.</exception>
    public static string Normalize(string rule)
    {
        RuleReader.Read(rule);
        return RuleReader.Clean(rule);
    }

    /// <summary>When the round after <paramref name="due"/> is due, or null if there is none.</summary>
    /// <param name="repeat">The series.</param>
    /// <param name="due">When the round being completed was due.</param>
    /// <param name="round">
    /// How often the todo has repeated. Only a repeat from completion needs this, since its past rounds cannot be
    /// counted on the calendar.
    /// </param>
    /// <param name="today">The day of completion.</param>
    public static Due? Next(Repeat repeat, Due due, int round, DateOnly today)
    {
        var rule = RuleReader.Read(repeat.Rule);
        var fromCompletion = repeat.From == RepeatFrom.Completion;
        var start = repeat.Start.Date;
        var found = fromCompletion
            ? AfterCompletion(rule, due.Date, today)
            : RoundAfter(rule, start, today > due.Date ? today : due.Date);
        if (found is not { } date)
            return null;

        if (rule.Count is { } count && (fromCompletion ? round >= count - 1 : IsPastCount(rule, count, start, date)))
            return null;

        var next = DueOn(date, rule, repeat.Start.Time is null ? due : repeat.Start);
        return next is not null && !IsPastUntil(rule, next) ? next : null;
    }

    /// <summary>
    /// Where a new series starts: the first date on or after <paramref name="from"/> that fits the rule. The rule's
    /// interval counts from that date.
    /// </summary>
    public static DateOnly? First(string rule, DateOnly from)
    {
        var parts = RuleReader.Read(rule);
        var first = FirstRound(parts with { Interval = 1 }, from, from);
        return first > parts.LastDate ? null : first;
    }

    /// <summary>The repeat in plain English, such as "Every 2 weeks on Mon, Thu".</summary>
    public static string Describe(Repeat repeat) => RuleWords.Describe(RuleReader.Read(repeat.Rule), repeat);

    /// <summary>How much of a <c>COUNT</c> a series has used up by the end of a date: at least its start.</summary>
    public static int RoundsBy(RuleParts rule, DateOnly start, DateOnly date) =>
        1 + LaterRounds(rule, start, date).Count();

    private static DateOnly? FirstRound(RuleParts rule, DateOnly start, DateOnly from) =>
        RuleDates.From(rule, start, from).Except(rule.Except).Select(date => (DateOnly?)date).FirstOrDefault();

    private static DateOnly? RoundAfter(RuleParts rule, DateOnly start, DateOnly after) =>
        after == DateOnly.MaxValue ? null : FirstRound(rule, start, after.AddDays(1));

    /// <summary>
    /// A rule that names its days goes on with the first of them that is at least its interval after the tick. One
    /// such as "every weekday" has no gap to keep, and goes on with its next day.
    /// </summary>
    private static DateOnly? AfterCompletion(RuleParts rule, DateOnly due, DateOnly today)
    {
        if (!rule.NamesDays)
            return RoundAfter(rule, today, today);
        if (rule is { Interval: 1, NamesSeveralDays: true })
            return RoundAfter(rule, today, today > due ? today : due);

        try
        {
            var earliest = RuleDates.AddPeriods(today, rule.Interval, rule);
            return FirstRound(rule with { Interval = 1 }, earliest, earliest);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static bool IsPastCount(RuleParts rule, int count, DateOnly start, DateOnly date) =>
        LaterRounds(rule, start, date).Skip(count - 1).Any();

    // As in the RFC, the start counts as the first round even where the start does not fit the rule.
    private static IEnumerable<DateOnly> LaterRounds(RuleParts rule, DateOnly start, DateOnly last) =>
        RuleDates.From(rule, start, start)
            .Where(each => each > start)
            .TakeWhile(each => each <= last && each.DayNumber - start.DayNumber <= CountedDays);

    private static bool IsPastUntil(RuleParts rule, Due due) => (rule.Until, due.Time) switch
    {
        ({ Kind: DateTimeKind.Utc } until, { } time) => time.UtcDateTime > until,
        ({ } until, { } time) => time.DateTime > until,
        _ => due.Date > rule.LastDate,
    };

    private static Due? DueOn(DateOnly date, RuleParts rule, Due model)
    {
        if (model.Clock is not { } clock)
            return Due.On(date);

        var time = new TimeOnly(rule.Hour ?? clock.Hour, rule.Minute ?? clock.Minute, rule.Second ?? clock.Second);

        // In UTC, a time on the calendar's last day can lie past the end of the calendar.
        return date == DateOnly.MaxValue ? null : Due.At(date, time, model.Zone!);
    }
}
