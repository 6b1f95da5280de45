using System.Globalization;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>A date. One that was named by its weekday alone could as well be a week later.</summary>
internal sealed record NamedDay(DateOnly Date, bool IsWeekday = false);

/// <summary>Reads words that name a day. Weeks start on Monday.</summary>
internal static class DayWords
{
    public static NamedDay? Read(ReadOnlySpan<string> words, DateOnly today)
    {
        // "On" cannot lead a relative day, so "turn the heating on tomorrow" keeps "on" in the title.
        var day = words is ["on" or "by", .. var rest] ? rest : words;
        if (day is [var name] && Weekday(name) is { } weekday)
            return new(Coming(weekday, today), IsWeekday: true);

        var date = words is ["on" or "by", "the", var nth] ? DayOfMonth(nth, today)
            : OnCalendar(day, today) ?? (words is ["on", ..] ? null : Relative(day, today));
        return date is null ? null : new(date.Value);
    }

    /// <summary>"march 3", "3rd of march" and the like, whether or not the month has that day.</summary>
    public static (int Month, int Day)? MonthAndDay(ReadOnlySpan<string> words) => words switch
    {
        [_, _] or [_, "the", _] when (Month(words[0]), DayNumber(words[^1])) is ({ } month, { } day) => (month, day),
        [_, _] or [_, "of", _] when (Month(words[^1]), DayNumber(words[0])) is ({ } month, { } day) => (month, day),
        ["the", _, "of", _] => MonthAndDay(words[1..]),
        _ => null,
    };

    /// <summary>Whether the words have the shape of a calendar date, possible or not.</summary>
    public static bool LooksLikeDate(ReadOnlySpan<string> words)
    {
        var withoutYear = words is [.. var rest, var last] && Year(last) is not null ? rest : words;
        return words is [[_, _, _, _, '-', _, _, '-', _, _]] || MonthAndDay(withoutYear) is not null;
    }

    private static DateOnly? Relative(ReadOnlySpan<string> words, DateOnly today) => words switch
    {
        ["today" or "tod"] => today,
        ["tomorrow" or "tom" or "tmr" or "tmrw"] => today.AddDays(1),
        ["yesterday"] => today.AddDays(-1),
        ["day", "after", "tomorrow"] or ["the", "day", "after", "tomorrow"] => today.AddDays(2),
        ["this", "weekend"] => today.DayOfWeek == DayOfWeek.Sunday ? today : Coming(DayOfWeek.Saturday, today),
        ["next", "weekend"] => NextWeek(DayOfWeek.Saturday, today),
        ["next", "week"] => NextWeek(DayOfWeek.Monday, today),
        ["next", "month"] => today.AddMonths(1),
        ["next", "year"] => today.AddYears(1),
        ["end", "of", "month"] or ["end", "of", "the", "month"] =>
            new(today.Year, today.Month, DateTime.DaysInMonth(today.Year, today.Month)),
        ["this", var name] when Weekday(name) is { } day => Coming(day, today),
        ["next", _] or ["next", "week", _] or ["next", "week", "on", _] when Weekday(words[^1]) is { } day =>
            NextWeek(day, today),
        ["in", var count, var unit] when (count is "a" ? 1 : Number(count)) is { } number => unit switch
        {
            "day" or "days" => today.AddDays(number),
            "week" or "weeks" => today.AddDays(7 * number),
            "month" or "months" => today.AddMonths(number),
            "year" or "years" => today.AddYears(number),
            _ => null,
        },
        _ => null,
    };

    private static DateOnly? OnCalendar(ReadOnlySpan<string> words, DateOnly today) => words switch
    {
        [var iso] => FromIso(iso),
        [var name, "next", "week"] when Weekday(name) is { } day => NextWeek(day, today),
        [var name, .. var rest] when Weekday(name) is { } day =>
            OnCalendar(rest, today) is { } date && date.DayOfWeek == day ? date : null,
        [.. var rest, var last] when Year(last) is { } year && MonthAndDay(rest) is var (month, day) =>
            Existing(year, month, day),

        // 29 February can be eight years away.
        _ when MonthAndDay(words) is var (month, day) =>
            Enumerable.Range(today.Year, 9)
                .Select(year => Existing(year, month, day))
                .FirstOrDefault(date => date >= today),
        _ => null,
    };

    private static DateOnly? FromIso(string word) =>
        DateOnly.TryParseExact(word, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    private static DateOnly? DayOfMonth(string word, DateOnly today)
    {
        if (Ordinal(word) is null || DayNumber(word) is not { } day)
            return null;
        var months = Enumerable.Range(0, 3).Select(today.AddMonths);
        return months.Select(month => Existing(month.Year, month.Month, day)).FirstOrDefault(date => date >= today);
    }

    private static DateOnly? Existing(int year, int month, int day) =>
        day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;

    private static DateOnly Coming(DayOfWeek day, DateOnly today) => today.AddDays((day - today.DayOfWeek + 7) % 7);

    private static DateOnly NextWeek(DayOfWeek day, DateOnly today) =>
        today.AddDays(7 - new RuleDay(today.DayOfWeek).Place + new RuleDay(day).Place);
}
