using Ical.Net;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class RecurrencePropertyTests
{
    private static readonly FrequencyType[] Frequencies =
        [FrequencyType.Daily, FrequencyType.Weekly, FrequencyType.Monthly, FrequencyType.Yearly];

    private readonly Random _random = new(5545);

    [Fact]
    public void Next_agrees_with_a_walk_through_the_calendar()
    {
        for (var i = 0; i < 1500; i++)
        {
            var start = new DateOnly(2030, 1, 1).AddDays(_random.Next(1500));
            start = _random.Next(3) == 0 ? start.AddDays(-start.Day - _random.Next(3)) : start;
            var (rule, due, today) =
                (SimpleRule(start), start.AddDays(_random.Next(400)), start.AddDays(_random.Next(-30, 900)));
            var later = Enumerable.Range(1, 20 * 366).Select(start.AddDays).Where(date => Fits(rule, start, date));
            var expected = later.Take(rule.Count - 1 ?? int.MaxValue).TakeWhile(date => !(date > rule.LastDate))
                .Where(date => date > due && date > today).Select(Due.On).FirstOrDefault();

            var next = Recurrence.Next(new(rule.ToString(), Due.On(start)), Due.On(due), 0, today);

            Assert.True(expected == next, $"{rule} from {start:O}, due {due:O}, on {today:O}: {next}, not {expected}");
        }
    }

    [Fact]
    public void Any_valid_rule_gets_words_and_a_later_date_or_none()
    {
        string[] parts =
        [
            "INTERVAL=7", "INTERVAL=9999", "COUNT=2000000000", "UNTIL=99991231T235959Z", "UNTIL=00010101", "BYMONTH=2",
            "BYMONTHDAY=30,-31", "BYDAY=SU,WE",
            "BYDAY=53MO,-5FR", "BYYEARDAY=366,-366", "BYWEEKNO=53,-53", "BYSETPOS=-2", "WKST=SU", "BYHOUR=23",
        ];
        DateOnly[] dates = [new(1, 1, 2), new(2032, 2, 29), new(9999, 11, 30), new(9999, 12, 30)];
        var found = 0;
        for (var i = 0; i < 300; i++)
        {
            var rule = string.Join(
                ';', [new RuleParts(Pick(Frequencies)).ToString(), .. _random.GetItems(parts, _random.Next(4))]);
            if (Record.Exception(() => Recurrence.Normalize(rule)) is FormatException)
                continue;

            var due = _random.Next(2) == 0
                ? Due.On(Pick(dates))
                : Due.At(Pick(dates), new(23, 30), Pick(["Pacific/Kiritimati", "Etc/GMT+12"]));
            var (repeat, today) = (new Repeat(rule, due), Pick(dates));

            var next = Recurrence.Next(repeat, due, 0, today);

            Assert.True(
                next is null || (next.Date > due.Date && next.Date > today), $"{rule} from {due} on {today:O}: {next}");
            Assert.StartsWith("Every ", Recurrence.Describe(repeat));
            found += next is null ? 0 : 1;
        }

        Assert.InRange(found, 50, 300);
    }

    private static bool Fits(RuleParts rule, DateOnly start, DateOnly date)
    {
        var length = DateTime.DaysInMonth(date.Year, date.Month);
        var (period, onDay) = rule.Frequency switch
        {
            FrequencyType.Daily => (date.DayNumber - start.DayNumber, true),

            // Day 0 of the calendar is a Monday.
            FrequencyType.Weekly =>
                ((date.DayNumber / 7) - (start.DayNumber / 7),
                    rule.Days.DefaultIfEmpty(new(start.DayOfWeek)).Any(IsWeekday)),
            FrequencyType.Monthly => (
                (12 * (date.Year - start.Year)) + date.Month - start.Month,
                rule.Days.IsEmpty
                    ? rule.MonthDays.DefaultIfEmpty(start.Day).Any(IsMonthDay)
                    : rule.Days.Any(IsWeekday)),
            _ => (date.Year - start.Year, date.Month == start.Month && IsMonthDay(start.Day)),
        };
        return onDay && period % rule.Interval == 0;

        bool IsMonthDay(int day) => date.Day == (day < 0 ? length + 1 + day : Math.Min(day, length));
        bool IsWeekday(RuleDay day) => day.Day == date.DayOfWeek && (day.Nth is null || IsInWeek(day.Nth.Value));

        bool IsInWeek(int nth) => nth == -1 ? date.Day + 7 > length : nth == (date.Day + 6) / 7;
    }

    private RuleParts SimpleRule(DateOnly start)
    {
        var rule = new RuleParts(Pick(Frequencies)) { Interval = _random.Next(1, 5) };
        rule = (rule.Frequency, _random.Next(3)) switch
        {
            (FrequencyType.Weekly, > 0) => rule with { Days = [new(Weekday()), new(Weekday())] },
            (FrequencyType.Monthly, 1) => rule with { Days = [new(Weekday(), Pick([1, 2, 3, 4, -1]))] },
            (FrequencyType.Monthly, 2) =>
                rule with { MonthDays = [.. _random.GetItems([1, 15, 28, 29, 30, 31, -1, -2], 2)] },
            _ => rule,
        };
        return _random.Next(4) switch
        {
            0 => rule with { Count = _random.Next(1, 40) },
            1 => rule with { LastDate = start.AddDays(_random.Next(1200)) },
            _ => rule,
        };

        DayOfWeek Weekday() => (DayOfWeek)_random.Next(7);
    }

    private T Pick<T>(T[] values) => values[_random.Next(values.Length)];
}
