using Ical.Net;
using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>
/// A series as the repeat editor changes it, one control at a time. Only a change of days can move the current round,
/// and setting a control back gives the series that there was before.
/// </summary>
internal sealed class RepeatForm
{
    private const int DefaultCount = 10;

    private readonly RunningSeries _series;
    private readonly string _firstRule;
    private RepeatMemory _memory;
    private RuleParts _rule;
    private RepeatPlan? _plan;
    private RoundDates _before;
    private RoundDates _now;

    public RepeatForm(RunningSeries series)
    {
        (_series, _rule, _plan) = (series, series.Rule, RepeatPlan.From(series.Repeat));
        _memory = (series.Repeat.Memory ?? new()) with { Earlier = null };
        _firstRule = _memory.FirstRule ?? series.Repeat.Rule;
        _now = _memory.After.Due == series.Due.Date ? _memory.After : new(series.RoundDate, series.Due.Date);
        _before = _now == _memory.After ? _memory.Before : _now;
    }

    /// <summary>The unit, or null for days that the form cannot express.</summary>
    public RepeatUnit? Unit => _plan?.Unit;

    private bool IsFromCompletion => _series.Repeat.From == RepeatFrom.Completion;

    /// <summary>A weekly repeat that names no days falls on the weekday of its start.</summary>
    public static WeekdaySet DaysOf(RepeatPlan plan, Repeat repeat) =>
        plan.Weekdays == default && repeat.From == RepeatFrom.Due
            ? WeekdaySet.Of(repeat.Start.Date.DayOfWeek)
            : plan.Weekdays;

    /// <summary>
    /// The new unit gets the days that it had before if the round is on one, and else the round's day.
    /// </summary>
    public void SetUnit(RepeatUnit unit)
    {
        if (unit == Unit)
            return;

        var plan = (_plan ?? new() { NamedAfter = _now.ByRule }) with { Unit = unit };
        if (!Fits(plan, _now.ByRule))
        {
            plan = unit == RepeatUnit.Week
                ? plan with { Weekdays = default }
                : plan with { Monthly = MonthlyMode.SameDay, NamedAfter = _now.ByRule };
        }

        (_plan, _rule, _before) = (plan, _rule.WithPatternOf(plan.ToPattern()), _now);
    }

    public void SetInterval(int interval) =>
        _rule = _rule with { Interval = Math.Clamp(interval, 1, RuleParts.MaxInterval) };

    /// <summary>A repeat by the calendar keeps its last weekday.</summary>
    public void SetWeekday(DayOfWeek day, bool isOn, DateOnly earliest)
    {
        var days = DaysOf(_plan!, _series.Repeat).With(day, isOn);
        if (days != default || IsFromCompletion)
            SetDays(_plan! with { Weekdays = days }, earliest);
    }

    public void SetMonthly(MonthlyMode mode, DateOnly earliest) => SetDays(_plan! with { Monthly = mode }, earliest);

    /// <summary>Without a date or a count, the end is the one that the series had before, if it had one.</summary>
    public void SetEnd(RepeatEnd end, DateOnly? until, int? count)
    {
        var lastDate = _rule.LastDateFor(_series.Repeat.Start);
        var roundsLeft = _series.RoundsLeft ?? _memory.RoundsLeft;
        _memory = _memory with { Until = lastDate ?? _memory.Until, RoundsLeft = roundsLeft };
        var earlierUntil = _memory.Until >= _now.Due ? _memory.Until : null;

        // A repeat from completion counts all of the todo's rounds, but past ones must not use up a new count.
        var roundsOver = IsFromCompletion && _rule.Count is null ? _series.Round : 0;
        var rounds = Math.Max(1L, count ?? _rule.Count ?? roundsLeft ?? DefaultCount) + roundsOver;
        _rule = _rule with
        {
            LastDate = end == RepeatEnd.OnDate ? until ?? earlierUntil ?? RuleDates.Moved(_now.Due, 91) : null,
            Count = end == RepeatEnd.AfterCount ? (int)Math.Min(rounds, int.MaxValue) : null,
        };
    }

    public (Due Due, Repeat Repeat) Result()
    {
        var due = _now.Due == _series.Due.Date ? _series.Due : _series.Due.MovedTo(_now.Due);
        var namedAfter = _plan is null ? _series.Repeat.Start.Date : NamedAfter(_plan, _now.ByRule);

        // A rule can say the same in several ways, so a series that is back where it was gets its first words back.
        var first = RuleReader.Read(_firstRule);
        var isBack = _now == _before && Spelled(first) == Spelled(_rule);
        var repeat = _series.With(isBack ? first : _rule, due, _series.Repeat.From, _now.ByRule, namedAfter);
        return (due, repeat with
        {
            Rule = repeat.Rule == first.ToString() ? _firstRule : repeat.Rule,
            Memory = _memory with { FirstRule = _firstRule, Plan = _plan, Before = _before, After = _now },
        });

        string Spelled(RuleParts rule) => (IsFromCompletion ? rule : RuleDates.WithDaysOf(namedAfter, rule)).ToString();
    }

    /// <summary>
    /// The round goes back to where it stood if the days allow that. If they leave it out, it goes to their first one
    /// in its own week or month, or else after that.
    /// </summary>
    /// <param name="plan">The new days.</param>
    /// <param name="earliest">No round is moved to an earlier date than this, unless it stood on one.</param>
    private void SetDays(RepeatPlan plan, DateOnly earliest)
    {
        var (wasOnItsDays, home) = (Fits(_plan!, _now.ByRule), _before.ByRule);
        (_plan, _rule) = (plan, _rule.WithPatternOf(plan.ToPattern()));
        if (Fits(plan, home))
        {
            _now = _before;
        }
        else if (wasOnItsDays && !Fits(plan, _now.ByRule))
        {
            var daysBack = _rule.Frequency == FrequencyType.Weekly ? new RuleDay(home.DayOfWeek).Place : home.Day - 1;
            var start = home.AddDays(-daysBack);
            var days = RuleDates.WithDaysOf(plan.NamedAfter, _rule);
            var dates = RuleDates.From(days, start, home < earliest ? start : earliest);
            var first = dates.Except(_rule.Except).Select(date => (DateOnly?)date).FirstOrDefault();
            if (first is { } date && !(date > _rule.LastDate))
                _now = new(date, date);
        }
    }

    /// <summary>The date from which the rule takes the days that it does not name.</summary>
    private DateOnly NamedAfter(RepeatPlan plan, DateOnly round)
    {
        var isForLeapDay = (plan.NamedAfter, round) is ({ Month: 2, Day: 29 }, { Month: 2, Day: 28 });
        var usesPlan = plan.Unit == RepeatUnit.Month || (plan.Unit == RepeatUnit.Year && isForLeapDay);
        return usesPlan && !IsFromCompletion ? plan.NamedAfter : round;
    }

    private bool Fits(RepeatPlan plan, DateOnly date) =>
        RuleDates.From(RuleDates.WithDaysOf(NamedAfter(plan, date), plan.ToPattern()), date, date)
            .FirstOrDefault() == date;
}
