using System.Globalization;
using static Todo.Tests.State.QuickAdd.Christmas;

namespace Todo.Tests.State.QuickAdd;

/// <summary>Makes random phrases together with their meaning, which it works out without the app's own code.</summary>
internal sealed class PhraseGrammar(int seed)
{
    private static readonly string[] Places = ["first", "second", "third", "fourth"];

    private readonly Random _random = new(seed);

    public string Title() => Any("Pay rent", "Call the vet", "Water 3 plants", "Check in", "Fix tap (kitchen)");

    /// <summary>A day, which may be counted from another.</summary>
    public (string Words, DateOnly Date) Day()
    {
        var (words, date) = PlainDay();
        var (count, isBefore) = (_random.Next(1, 5), _random.Next(2) == 0);
        var (link, signed) = isBefore ? ("before", -count) : (Any("after", "from"), count);
        return _random.Next(6) switch
        {
            0 => ($"{Counted(count, "day")} {link} {words}", date.AddDays(signed)),
            1 => ($"{Counted(count, "week")} {link} {words}", date.AddDays(7 * signed)),
            2 => ($"{Counted(count, "month")} {link} {words}", date.AddMonths(signed)),
            3 => ($"due {words}", date),
            _ => (words, date),
        };
    }

    /// <summary>A time from 09:00 on, or a span that starts then.</summary>
    public (string Words, TimeOnly Clock, string? Span) Time()
    {
        var start = new TimeOnly(_random.Next(9, 20), Any(0, 30));
        var end = start.AddHours(_random.Next(1, 4));
        var span = Any(
            $"{Clock(start)} to {Clock(end)}", $"{Clock(start)} - {Clock(end)}", $"{Clock(start)[..^2]}-{Clock(end)}",
            $"{Written(start, "HH:mm")}–{Written(end, "HH:mm")}", $"{Clock(start)} until {Clock(end)}");
        return _random.Next(2) == 0
            ? (Any("", "at ") + Clock(start), start, null) : (Any("", "from ") + span, start, span);
    }

    /// <summary>A repeat, and whether it has a round on a date.</summary>
    public (string Words, Func<DateOnly, bool> Has) Repeat()
    {
        var (first, length) = (_random.Next(7), _random.Next(2, 6));
        var range = Enumerable.Range(first, length).Select(day => (DayOfWeek)(day % 7)).ToArray();
        var rangeWords = Name(range[0]) + Any("-", " - ", " to ", " through ") + Name(range[^1]);
        var some = _random.GetItems(Enum.GetValues<DayOfWeek>(), 3).Distinct().ToArray();
        var days = _random.GetItems([1, 2, 3, 11, 15, 22, 28], 3).Distinct().ToArray();
        var dates = new[] { AnyDate(), AnyDate(), AnyDate() }
            .Where(date => date.Day <= 28).DefaultIfEmpty(Today).ToArray();
        var (place, except, monthly) =
            (_random.Next(4), Any("except", "but not", "excluding"), Any("every", "each") + " month");
        return Any<(string, Func<DateOnly, bool>)>(
            ($"every {rangeWords}", date => range.Contains(date.DayOfWeek)),
            ($"every {List(some.Select(Name))}", date => some.Contains(date.DayOfWeek)),
            ($"on {List(some.Select(day => $"{day}s"))}", date => some.Contains(date.DayOfWeek)),
            ($"{Any("every day", "daily")} {except} {List(some.Select(Name))}", date => !some.Contains(date.DayOfWeek)),
            ($"every day {except} {rangeWords}", date => !range.Contains(date.DayOfWeek)),
            ($"every {rangeWords} {except} {Name(range[1])}",
                date => range.Contains(date.DayOfWeek) && date.DayOfWeek != range[1]),
            ($"on the {List(days.Select(Nth))} of {monthly}", date => days.Contains(date.Day)),
            ($"{Any("", "on the ")}last day of {monthly}", date => date.AddDays(1).Day == 1),
            ($"{Places[place]} {Name(some[0])} of {monthly}",
                date => date.DayOfWeek == some[0] && (date.Day - 1) / 7 == place),
            ($"every {List(dates.Select(MonthAndDay))}",
                date => dates.Any(day => (day.Month, day.Day) == (date.Month, date.Day))));
    }

    /// <summary>Dates joined in ways of which few have one meaning.</summary>
    public string Tangle()
    {
        var link = Any(
            "and", "or", "to", "-", "until", "through", "except", "but not", "before", "after", "of", "from",
            "other than", "since", "except on", "and on", "or by", "and at", "or maybe");
        var lead = Any(
            "", "", "", "from ", "between ", "before ", "the week of ", "the end of ", "no later than ",
            "every 2 hours ", "twice a week ", "half past ", "two days ago ", "last week ", "Feb 30 ");
        return _random.Next(5) == 0 ? lead + Part() : $"{lead}{Part()} {link} {Part()}";

        string Part() => Any(Day().Words, Time().Words, Repeat().Words, $"{Day().Words} {Time().Words}");
    }

    private static string Written(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);

    private static string Clock(TimeOnly time) => Written(time, time.Minute == 0 ? "htt" : "h:mmtt").ToLowerInvariant();

    private static string Nth(int day) => day + (day % 20) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" };

    private (string Words, DateOnly Date) PlainDay()
    {
        var (date, weekday, day) = (AnyDate(), Today.AddDays(_random.Next(1, 7)), _random.Next(1, 29));
        return Any<(string, DateOnly)>(
            ("tomorrow", Today.AddDays(1)),
            ($"{weekday.DayOfWeek}", weekday),
            (MonthAndDay(date), date),
            ($"{MonthAndDay(date)} next year", new(2027, date.Month, date.Day)),
            ($"{date.Day}/{date.Month}/{date.Year}", date),
            ($"{Any("", "the ")}{Nth(day)} of next month", new(2027, 1, day)),
            ($"{Any("end", "the last day")} of next month", new(2027, 1, 31)));
    }

    private DateOnly AnyDate() => Today.AddDays(_random.Next(1, 365));

    private string MonthAndDay(DateOnly date) => Written(date, Any("MMMM d", "MMM d", "d MMMM"));

    private string Name(DayOfWeek day) => Any($"{day}", $"{day}"[..3].ToLowerInvariant());

    private string Counted(int count, string unit) => count == 1 ? $"{Any("a", "one")} {unit}" : $"{count} {unit}s";

    private string List(IEnumerable<string> items) => items.ToArray() is [_, _, ..] all
        ? string.Join(", ", all[..^1]) + Any(", ", " and ") + all[^1]
        : string.Concat(items);

    private T Any<T>(params T[] values) => values[_random.Next(values.Length)];
}
