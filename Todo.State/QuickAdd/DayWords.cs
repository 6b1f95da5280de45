using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>A date. One that was named by its weekday alone could as well be a week later.</summary>
internal sealed record NamedDay(DateOnly Date, bool IsWeekday = false);

/// <summary>Reads words that name a day, from today or from another day. Weeks start on Monday.</summary>
internal static class DayWords
{
    public static NamedDay? Read(ReadOnlySpan<string> words, DateOnly today)
    {
        // "On" cannot lead a relative day, so "turn the heating on tomorrow" keeps "on" in the title.
        var day = words is ["on" or "by", .. var rest] ? rest : words;
        if (day is [var name] && Weekday(name) is { } weekday)
            return new(Coming(weekday, today), IsWeekday: true);

        var date = words is ["on" or "by", "the", var nth] ? CalendarWords.DayOfMonth(nth, today)
            : InNextWeek(day, today)
                ?? CalendarWords.Read(day, today)
                ?? FromOtherDay(day, today)
                ?? (words is ["on", ..] ? null : Relative(day, today));
        return date is null ? null : new(date.Value);
    }

    private static DateOnly? Relative(ReadOnlySpan<string> words, DateOnly today) => words switch
    {
        ["today" or "tod"] => today,
        ["tomorrow" or "tom" or "tmr" or "tmrw"] => today.AddDays(1),
        ["yesterday"] => today.AddDays(-1),
        ["day", "after", "tomorrow"] => today.AddDays(2),
        ["this", "weekend"] => today.DayOfWeek == DayOfWeek.Sunday ? today : Coming(DayOfWeek.Saturday, today),
        ["next", "weekend"] => NextWeek(DayOfWeek.Saturday, today),
        ["next", "week"] => NextWeek(DayOfWeek.Monday, today),
        ["next", "month"] => today.AddMonths(1),
        ["next", "year"] => today.AddYears(1),
        ["this", _] or ["this", "coming", _] when Weekday(words[^1]) is { } day => Coming(day, today),
        ["next", _] or ["next", "week", _] or ["next", "week", "on", _] when Weekday(words[^1]) is { } day =>
            NextWeek(day, today),
        ["in", var count, var unit] => Moved(today, count, unit, 1),
        _ => null,
    };

    private static DateOnly? InNextWeek(ReadOnlySpan<string> words, DateOnly today) =>
        words is [_, "next", "week"] or [_, "of", "next", "week"] && Weekday(words[0]) is { } day
            ? NextWeek(day, today)
            : null;

    /// <summary>"a week from tomorrow", "3 days before march 10", "the day after friday".</summary>
    private static DateOnly? FromOtherDay(ReadOnlySpan<string> words, DateOnly today)
    {
        if (words is not [var count, var unit, "from" or "after" or "before", .. var other])
            return null;

        // "The week after friday" is a week and not a day.
        var number = count == "the" && unit == "day" ? "a" : count;
        var start = other is ["now"] ? today
            : other is ["the", var nth] ? CalendarWords.DayOfMonth(nth, today)
            : Read(other, today)?.Date;
        return start is null ? null : Moved(start.Value, number, unit, words[2] == "before" ? -1 : 1);
    }

    private static DateOnly? Moved(DateOnly date, string count, string unit, int sign) =>
        (sign * (count is "a" ? 1 : Number(count)), Unit(unit)) switch
        {
            ({ } number, "day") => date.AddDays(number),
            ({ } number, "week") => date.AddDays(7 * number),
            ({ } number, "fortnight") => date.AddDays(14 * number),
            ({ } number, "month") => date.AddMonths(number),
            ({ } number, "year") => date.AddYears(number),
            _ => null,
        };

    private static DateOnly Coming(DayOfWeek day, DateOnly today) => today.AddDays((day - today.DayOfWeek + 7) % 7);

    private static DateOnly NextWeek(DayOfWeek day, DateOnly today) =>
        today.AddDays(7 - new RuleDay(today.DayOfWeek).Place + new RuleDay(day).Place);
}
