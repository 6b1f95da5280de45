namespace Todo.State.Repeats;

/// <summary>
/// Finds the start for a series that is under way. A start decides three things at once: where the interval counts
/// from, the days of a rule that names none, and how much of a <c>COUNT</c> is used up.
/// </summary>
/// <param name="rule">The series' rule.</param>
/// <param name="namedAfter">The date whose weekday, or day and month, a rule that names no days is to take.</param>
/// <param name="round">The date from which the interval is to count.</param>
/// <param name="due">The current round's due date.</param>
/// <param name="place">Which round of the count the current one is to be, from 1.</param>
internal sealed class Anchor(RuleParts rule, DateOnly namedAfter, DateOnly round, DateOnly due, int place)
{
    /// <summary>How many earlier rounds are tried for one that has a day which short months lack.</summary>
    private const int MostTried = 12;

    private readonly RuleParts _withDays = WithDaysOf(namedAfter, rule);

    /// <summary>Whether the rule, as it is, gives the wanted series from this start.</summary>
    public bool Allows(DateOnly start) =>
        start <= round
        && GivesTheDays(start)
        && DateAfterRound(start) == DateAfterRound(round)
        && (rule.Count is null || Recurrence.RoundsBy(rule, start, due) == place);

    /// <summary>The start, and the rule, which is changed only where no start would do.</summary>
    public (RuleParts Rule, DateOnly Start) Find()
    {
        if (place == 1 && GivesTheDays(round))
            return (rule, round);

        var latest = due > round ? due : round;
        var earlier = RuleDates.Latest(_withDays, round, latest, rule.Count is null ? MostTried : place);
        if (rule.Count is null)
            return earlier.Where(GivesTheDays).ToList() is [.., var found] ? (rule, found) : (_withDays, round);

        // Where the past has no room for the rounds that are over, they are taken off the count.
        var (start, count) = place > 1 && earlier.Count == place
            ? (earlier[0], rule.Count)
            : (round, Math.Max(1, rule.Count.Value - place + 1));
        return ((GivesTheDays(start) ? rule : _withDays) with { Count = count }, start);
    }

    private static RuleParts WithDaysOf(DateOnly start, RuleParts rule) =>
        RuleDates.WithDaysOf(RuleDates.Moved(start, -rule.Offset), rule);

    private bool GivesTheDays(DateOnly start) => WithDaysOf(start, rule).ToString() == _withDays.ToString();

    private DateOnly DateAfterRound(DateOnly start) =>
        RuleDates.From(_withDays, start, RuleDates.Moved(round, 1)).FirstOrDefault();
}
