using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>
/// A repeat at its current round. An edit of a series changes only the part that was edited: the current round stays
/// one of its rounds, the rounds that are over stay over, and the days stay those that the rule took from its start.
/// </summary>
/// <param name="Repeat">The repeat.</param>
/// <param name="Due">When the current round is due.</param>
/// <param name="Round">How often the todo has repeated.</param>
internal sealed record RunningSeries(Repeat Repeat, Due Due, int Round)
{
    public RuleParts Rule { get; } = RuleReader.Read(Repeat.Rule);

    /// <summary>
    /// The date that the rule gave to the current round. It differs from the due of a postponed todo.
    /// </summary>
    public DateOnly RoundDate =>
        Repeat.From == RepeatFrom.Completion ? Due.Date : RuleDates.LastBy(Rule, Repeat.Start.Date, Due.Date);

    /// <summary>How many rounds a rule with a count has left, the current one included.</summary>
    public int? RoundsLeft => Rule.Count is { } count ? Math.Max(1, count - Place + 1) : null;

    /// <summary>Which of the counted rounds the current one is, from 1.</summary>
    private int Place =>
        Repeat.From == RepeatFrom.Completion ? Round + 1 : Recurrence.RoundsBy(Rule, Repeat.Start.Date, Due.Date);

    /// <summary>The series to which the current round's first due date leads back.</summary>
    private EarlierSeries? Earlier =>
        Repeat.Memory?.Earlier is { } earlier && earlier.Round == Round ? earlier
        : Repeat.From == RepeatFrom.Due ? new(Repeat.Rule, Repeat.Start.Date, Due.Date, Round)
        : null;

    /// <summary>The repeat after an edit that gives the due, the rule's whole text and what it counts from.</summary>
    public Repeat Edited(Due due, string text, RepeatFrom from)
    {
        var keepsRuleAndTime = text == Repeat.Rule && (due.Clock, due.Zone) == (Due.Clock, Due.Zone);
        var earlier = keepsRuleAndTime ? Earlier : null;
        if (earlier?.Due == due.Date && from == RepeatFrom.Due)
            return new(earlier.Rule, Repeat.Start.MovedTo(earlier.Start)) { Memory = MemoryOf(null) };

        var rule = RuleReader.Read(text);
        var keepsDays = Rule.WithPatternOf(rule).ToString() == Rule.ToString();
        var keepsRound = keepsDays && due.Date == Due.Date;
        var round = keepsRound ? RoundDate : due.Date;
        var takesDaysFromStart = keepsRound && Repeat.From == RepeatFrom.Due;

        // With both other days and another count, nothing of the old rule is left.
        var series = keepsDays || rule.Count == Rule.Count ? this : new(new(text, due, from), due, Round);
        var edited = series.With(rule, due, from, round, takesDaysFromStart ? Repeat.Start.Date : round);
        return edited with
        {
            Rule = edited.Rule == rule.ToString() ? text : edited.Rule,
            Memory = MemoryOf(earlier),
        };

        RepeatMemory? MemoryOf(EarlierSeries? series)
        {
            var kept = due.Date == Due.Date && text == Repeat.Rule ? Repeat.Memory : null;
            return kept is null && series is null ? null : (kept ?? new()) with { Earlier = series };
        }
    }

    /// <summary>The repeat that goes on from the current round by another rule.</summary>
    /// <param name="rule">The rule. Its count includes the rounds that are over, unless the count is new.</param>
    /// <param name="due">When the current round is to be due.</param>
    /// <param name="from">What the next round is to be counted from.</param>
    /// <param name="round">The date from which the rule's interval is to count.</param>
    /// <param name="namedAfter">The date from which a rule that names no days is to take them.</param>
    public Repeat With(RuleParts rule, Due due, RepeatFrom from, DateOnly round, DateOnly namedAfter)
    {
        var isRetimed = (due.Clock, due.Zone) != (Due.Clock, Due.Zone);
        if (isRetimed && rule.ToString() == Rule.ToString())
            rule = WithoutTimes(rule);

        var isRedated = due.Date != Due.Date;
        var timeOfDay = isRetimed || isRedated ? due : Repeat.Start;
        var place = Rule.Count is null || rule.Count is null ? 1 : Place;
        if (from == RepeatFrom.Completion)
        {
            var keepsCount = Repeat.From == from || Rule.Count is null || rule.Count is null;
            var count = keepsCount
                ? rule.Count
                : int.CreateSaturating(Math.Max(1L, rule.Count!.Value - place + 1) + Round);
            return Made(rule with { Count = count }, isRedated ? due.Date : Repeat.Start.Date, timeOfDay, from);
        }

        var anchor = new Anchor(rule, namedAfter, round, due.Date, place);
        var keepsStart = !isRedated && anchor.Allows(Repeat.Start.Date);
        var (anchored, start) = keepsStart ? (rule, Repeat.Start.Date) : anchor.Find();
        return Made(anchored, start, timeOfDay, from);
    }

    private static Repeat Made(RuleParts rule, DateOnly date, Due timeOfDay, RepeatFrom from)
    {
        // A clock change may skip the time on the start's date. Then the rule has to name the time.
        var start = timeOfDay.MovedTo(date);
        if (timeOfDay.Clock is { } clock && start.Clock != clock)
            rule = rule with { Hour = rule.Hour ?? clock.Hour, Minute = rule.Minute ?? clock.Minute };
        return new(rule.ToString(), start, from);
    }

    /// <summary>A time in the rule would overrule a new time of day, and one in its end could cost a round.</summary>
    private RuleParts WithoutTimes(RuleParts rule) =>
        rule with { Hour = null, Minute = null, Second = null, LastDate = rule.LastDateFor(Repeat.Start) };
}
