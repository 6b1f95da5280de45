using System.Globalization;
using Todo.State.Repeats;
using static Todo.State.QuickAdd.Vocabulary;

namespace Todo.State.QuickAdd;

/// <summary>Reads words that name a day by its month. Without a year, the day is the next such.</summary>
internal static class CalendarWords
{
    public static DateOnly? Read(ReadOnlySpan<string> words, DateOnly today) => words switch
    {
        [var iso] => FromIso(iso),
        [var name, .. var rest] when Weekday(name) is { } day =>
            Read(rest, today) is { } date && date.DayOfWeek == day ? date : null,
        ["end", "of", "year"] or ["end", "of", "the" or "this", "year"] => new(today.Year, 12, 31),
        ["end", "of", "next", "year"] => new(today.Year + 1, 12, 31),
        ["the", "end", ..] => Read(words[1..], today),
        [.. var rest, var last] when Year(last) is { } year => InYear(rest, year),
        [.. var rest, "of", "next" or "this", "year"] => Read([.. rest, .. words[^2..]], today),
        [.. var rest, "next", "year"] => InYear(rest, today.Year + 1),
        [.. var rest, "this", "year"] => InYear(rest, today.Year),
        ["next", "year", "on", .. var rest] => InYear(rest, today.Year + 1),
        [.. var rest, "next", "month"] => InMonth(rest, today.AddMonths(1)),
        [.. var rest, "this", "month"] => InMonth(rest, today),
        ["next", "month", "on", .. var rest] => InMonth(rest, today.AddMonths(1)),
        ["end", "of", "month"] or ["end", "of", "the", "month"] => InMonth(["end"], today),
        [.. var rest, "of", "the", "month"] => Next(InMonth(rest, today), InMonth(rest, today.AddMonths(1)), today),
        _ => InComingYear(words, today),
    };

    /// <summary>"march 3", "3rd of march" and the like, whether or not the month has that day.</summary>
    public static (int Month, int Day)? MonthAndDay(ReadOnlySpan<string> words) => words switch
    {
        [_, _] or [_, "the", _] when (Month(words[0]), DayNumber(words[^1])) is ({ } month, { } day) => (month, day),
        [_, _] or [_, "of", _] when (Month(words[^1]), DayNumber(words[0])) is ({ } month, { } day) => (month, day),
        ["the", _, "of", _] => MonthAndDay(words[1..]),
        _ => null,
    };

    /// <summary>The next date that is a month's "15th", say.</summary>
    public static DateOnly? DayOfMonth(string word, DateOnly today)
    {
        if (Ordinal(word) is null || DayNumber(word) is not { } day)
            return null;
        var months = Enumerable.Range(0, 3).Select(today.AddMonths);
        return months.Select(month => Existing(month.Year, month.Month, day)).FirstOrDefault(date => date >= today);
    }

    private static DateOnly? InComingYear(ReadOnlySpan<string> words, DateOnly today)
    {
        // 29 February can be eight years away.
        for (var year = today.Year; year <= today.Year + 8; year++)
        {
            if (InYear(words, year) is { } date && date >= today)
                return date;
        }

        return null;
    }

    /// <summary>"march 3", "the last friday of march", "first monday in march".</summary>
    private static DateOnly? InYear(ReadOnlySpan<string> words, int year) => words switch
    {
        _ when MonthAndDay(words) is var (month, day) => Existing(year, month, day),
        [.. var day, "of" or "in", var name] when Month(name) is { } month => InMonth(day, new(year, month, 1)),
        _ => null,
    };

    /// <summary>"15th of", "end of", "the first monday", in the month of a date. They must name one day.</summary>
    private static DateOnly? InMonth(ReadOnlySpan<string> words, DateOnly month)
    {
        // In "pay them first next month", "first" is no day.
        var day = words is [.. var rest, "of"] ? rest : words;
        if (words is ["first" or "second" or "start" or "beginning"] || RepeatWords.InMonth(day) is not { } rule)
            return null;

        var first = new DateOnly(month.Year, month.Month, 1);
        if (rule.NamesSeveralDays || rule.MonthDays.Any(number => Existing(first.Year, first.Month, number) is null))
            return null;
        return Recurrence.First(rule.ToString(), first) is { } date && date < first.AddMonths(1) ? date : null;
    }

    private static DateOnly? Next(DateOnly? first, DateOnly? second, DateOnly today) => first >= today ? first : second;

    private static DateOnly? FromIso(string word) =>
        DateOnly.TryParseExact(word, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    /// <summary>A negative day counts from the month's end.</summary>
    private static DateOnly? Existing(int year, int month, int day)
    {
        var length = DateTime.DaysInMonth(year, month);
        return Math.Abs(day) <= length ? new(year, month, day < 0 ? length + 1 + day : day) : null;
    }
}
