using System.Globalization;
using Ical.Net;
using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>Puts a rule into plain English.</summary>
internal static class RuleWords
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    public static string Describe(RuleParts rule, Repeat repeat)
    {
        var isPlainInterval = rule is { NamesDays: false, Months.IsEmpty: true, Weeks.IsEmpty: true };
        var dates = repeat.From == RepeatFrom.Due ? Pattern(rule)
            : isPlainInterval ? $"{rule.Interval} {Unit(rule)} after completion"
            : $"{Pattern(rule)}, counted from completion";
        return dates + Offset(rule.Offset) + End(rule, repeat.Start) + Except(rule);
    }

    /// <summary>"1st", "22nd", "last", "2nd to last".</summary>
    public static string Ordinal(int number) => number switch
    {
        -1 => "last",
        < 0 => $"{Ordinal(-number)} to last",
        _ when number % 100 is >= 11 and <= 13 => $"{number}th",
        _ => number + (number % 10) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" },
    };

    private static string Pattern(RuleParts rule)
    {
        var every = rule.Interval == 1 ? $"Every {Unit(rule)}" : $"Every {rule.Interval} {Unit(rule)}";
        var months = rule.Months.IsEmpty ? "" : $" in {List(rule.Months.Order().Select(English.GetMonthName))}";
        var weeks = rule.Weeks.IsEmpty ? "" : $" in the {Ordinals(rule.Weeks)} week";
        var onlyWeekdays = rule.MonthDays.IsEmpty && rule.YearDays.IsEmpty && rule.Days.All(day => day.Nth is null);
        var isEachWeek = rule is { Frequency: FrequencyType.Daily or FrequencyType.Weekly, Interval: 1 };
        var onlyMonthDays = rule is { Days: [], YearDays: [], Weeks: [] };
        return rule switch
        {
            { Frequency: FrequencyType.Yearly }
                when onlyMonthDays && DatesInYear(rule) is [_, ..] and { Length: <= 4 } dates =>
                $"{every} on {List(dates)}",
            { Positions.IsEmpty: false, Days.IsEmpty: false, Weeks.IsEmpty: true } when onlyWeekdays =>
                $"{every} on the {Ordinals(rule.Positions)} {Group(rule) ?? $"of {Weekdays(rule)}"}{months}",
            { Positions.IsEmpty: false } =>
                $"{every}{Days(rule)}{weeks}{months}, only the {Ordinals(rule.Positions)} of these",
            { Days.IsEmpty: false } when isEachWeek && onlyWeekdays => $"Every {Group(rule) ?? Weekdays(rule)}{months}",
            _ => every + Days(rule) + weeks + months,
        };
    }

    /// <summary>"April 10", "October 10". None where the dates could differ from year to year.</summary>
    private static string[] DatesInYear(RuleParts rule)
    {
        var lastDay = rule.Positions.IsEmpty ? 31 : 28;
        if (rule.MonthDays.Any(day => day < 0 || day > lastDay) || rule.Positions.Any(place => place < 0))
            return [];
        var dates = rule.Months.Order().SelectMany(
            month => rule.MonthDays.Order().Select(day => $"{English.GetMonthName(month)} {day}"));
        return [.. dates.Where((_, index) => rule.Positions.IsEmpty || rule.Positions.Contains(index + 1))];
    }

    private static string Days(RuleParts rule)
    {
        var group = rule.Days.Length > 1 ? Group(rule) : null;
        var noun = rule.MonthDays.Any(day => day < 0) ? " day" : "";
        string?[] conditions =
        [
            rule.Days.IsEmpty ? null : group is null ? Weekdays(rule) : $"every {group}",
            rule.MonthDays.IsEmpty ? null : $"the {Ordinals(rule.MonthDays)}{noun}",
            rule.YearDays.IsEmpty ? null : $"the {Ordinals(rule.YearDays)} day of the year",
        ];
        return rule.NamesDays ? $" on {string.Join(" if it is ", conditions.OfType<string>())}" : "";
    }

    /// <summary>The one name that covers the rule's weekdays, if there is one.</summary>
    private static string? Group(RuleParts rule) => rule.Days switch
    {
        var days when days.Any(day => day.Nth is not null) => null,
        [var only] => only.Day.ToString(),
        { Length: 7 } => "day",
        { Length: 5 } days when days.All(RuleDay.Workdays.Contains) => "weekday",
        _ => null,
    };

    private static string Weekdays(RuleParts rule)
    {
        if (rule.Days.Length <= 1 || rule.Days.Any(day => day.Nth is not null))
            return List(rule.Days.Select(day => day.Nth is { } nth ? $"the {Ordinal(nth)} {day.Day}" : $"{day.Day}"));
        var inOrder = rule.Days.OrderBy(day => day.Place);
        return string.Join(", ", inOrder.Select(day => English.GetAbbreviatedDayName(day.Day)));
    }

    private static string End(RuleParts rule, Due start) => rule switch
    {
        { Count: 1 } => ", once",
        { Count: { } count } => $", {count} times",
        _ when rule.LastDateFor(start) is { } last => $", until {last.ToString("MMM d, yyyy", English)}",
        _ => "",
    };

    private static string Offset(int days) => days switch
    {
        0 => "",
        1 => ", due a day later",
        -1 => ", due a day earlier",
        _ => $", due {Math.Abs(days)} days {(days > 0 ? "later" : "earlier")}",
    };

    private static string Except(RuleParts rule) => rule.Except switch
    {
        [] => "",
        { Length: > 3 } => $", except on {rule.Except.Length} dates",
        _ => $", except {List(rule.Except.Select(date => date.ToString("MMM d, yyyy", English)))}",
    };

    /// <summary>"week", or "weeks" where the interval is more than 1.</summary>
    public static string Unit(RuleParts rule)
    {
        var unit = rule.Frequency switch
        {
            FrequencyType.Daily => "day",
            FrequencyType.Weekly => "week",
            FrequencyType.Monthly => "month",
            _ => "year",
        };
        return rule.Interval == 1 ? unit : unit + "s";
    }

    private static string Ordinals(IEnumerable<int> numbers) =>
        List(numbers.OrderBy(number => number < 0).ThenBy(number => number).Select(Ordinal));

    private static string List(IEnumerable<string> items) => items.ToArray() is [_, _, ..] all
        ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
        : string.Concat(items);
}
