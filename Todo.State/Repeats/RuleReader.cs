using System.Collections.Immutable;
using System.Globalization;
using Ical.Net;

namespace Todo.State.Repeats;

/// <summary>Reads a rule strictly, so that a mistake is reported when the rule is saved, not at a later tick.</summary>
internal static class RuleReader
{
    public const int MaxLength = 1_000;

    private const string Prefix = "RRULE:";
    private const string TooOften = "A todo can repeat at most once a day.";
    private const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>The rule in upper case, without prefix, spaces or empty parts.</summary>
    public static string Clean(string rule)
    {
        if (rule.Length > MaxLength)
            throw new FormatException("A repeat rule can have at most 1,000 characters.");

        var text = string.Concat(rule.Split((char[]?)null, Trimmed)).ToUpperInvariant();
        var parts = text.StartsWith(Prefix, StringComparison.Ordinal) ? text[Prefix.Length..] : text;
        return string.Join(';', parts.Split(';', Trimmed));
    }

    /// <exception cref="FormatException">The rule is not valid; the message says why.</exception>
    public static RuleParts Read(string text)
    {
        var rule = new RuleParts(FrequencyType.Daily);
        var seen = new HashSet<string>();
        foreach (var part in Clean(text).Split(';', Trimmed))
        {
            if (part.Split('=') is not [var name, var value])
            {
                throw new FormatException(
                    $"'{part}' is not part of a repeat rule. A rule looks like FREQ=WEEKLY;BYDAY=MO.");
            }

            if (!seen.Add(name))
                throw new FormatException($"The repeat rule has {name} twice.");
            rule = With(rule, name, value);
        }

        var conflict = seen.Contains("FREQ")
            ? ConflictIn(rule)
            : "A repeat rule needs FREQ, as in FREQ=WEEKLY;BYDAY=MO.";
        return conflict is null ? rule : throw new FormatException(conflict);
    }

    private static RuleParts With(RuleParts rule, string name, string value) => name switch
    {
        "FREQ" => rule with { Frequency = Frequency(value) },
        "INTERVAL" => rule with { Interval = Number(name, value, 1, RuleParts.MaxInterval) },
        "COUNT" => rule with { Count = Number(name, value, 1, int.MaxValue) },
        "UNTIL" => rule with { Until = Until(value) },
        "BYDAY" => rule with { Days = [.. value.Split(',').Select(Day).Distinct()] },
        "BYMONTHDAY" => rule with { MonthDays = Numbers(name, value, -31, 31) },
        "BYYEARDAY" => rule with { YearDays = Numbers(name, value, -366, 366) },
        "BYWEEKNO" => rule with { Weeks = Numbers(name, value, -53, 53) },
        "BYMONTH" => rule with { Months = Numbers(name, value, 1, 12) },
        "BYSETPOS" => rule with { Positions = Numbers(name, value, -366, 366) },
        "BYHOUR" => rule with { Hour = ClockPart(name, value, 23) },
        "BYMINUTE" => rule with { Minute = ClockPart(name, value, 59) },
        "BYSECOND" => rule with { Second = ClockPart(name, value, 59) },
        "WKST" => rule with { WeekStart = Weekday(value) },
        "X-OFFSET" => rule with { Offset = Number(name, value, -RuleParts.MaxOffset, RuleParts.MaxOffset) },
        "X-EXCEPT" => rule with { Except = [.. value.Split(',').Select(ExceptedDate).Distinct().Order()] },
        _ => throw new FormatException($"'{name}' is not a known part of a repeat rule."),
    };

    private static string? ConflictIn(RuleParts rule) => rule switch
    {
        { Count: not null, Until: not null } => "A repeat rule can have COUNT or UNTIL, but not both.",
        { Frequency: FrequencyType.Weekly, MonthDays.IsEmpty: false } => "BYMONTHDAY cannot be used with FREQ=WEEKLY.",
        { Frequency: not FrequencyType.Yearly, YearDays.IsEmpty: false } => "BYYEARDAY needs FREQ=YEARLY.",
        { Frequency: not FrequencyType.Yearly, Weeks.IsEmpty: false } => "BYWEEKNO needs FREQ=YEARLY.",
        { Positions.IsEmpty: false, NamesDays: false, Months.IsEmpty: true, Weeks.IsEmpty: true } =>
            "BYSETPOS needs days to choose from, such as BYDAY.",
        { Frequency: FrequencyType.Daily or FrequencyType.Weekly } or { Weeks.IsEmpty: false }
            when rule.Days.Any(day => day.Nth is not null) =>
            "A numbered BYDAY, such as 2TU, needs FREQ=MONTHLY or FREQ=YEARLY, and no BYWEEKNO.",
        _ => null,
    };

    private static FrequencyType Frequency(string value) => value switch
    {
        "DAILY" => FrequencyType.Daily,
        "WEEKLY" => FrequencyType.Weekly,
        "MONTHLY" => FrequencyType.Monthly,
        "YEARLY" => FrequencyType.Yearly,
        "HOURLY" or "MINUTELY" or "SECONDLY" => throw new FormatException($"FREQ={value} is too often. {TooOften}"),
        _ => throw new FormatException($"FREQ must be DAILY, WEEKLY, MONTHLY or YEARLY, not '{value}'."),
    };

    private static DateTime Until(string value)
    {
        if (DateOnly.TryParseExact(value, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date))
            return date.ToDateTime(TimeOnly.MaxValue);

        var utc = value.EndsWith('Z');
        var (clock, invariant) = (utc ? value[..^1] : value, CultureInfo.InvariantCulture);
        return DateTime.TryParseExact(clock, "yyyyMMdd'T'HHmmss", invariant, DateTimeStyles.None, out var time)
            ? DateTime.SpecifyKind(time, utc ? DateTimeKind.Utc : DateTimeKind.Unspecified)
            : throw new FormatException($"UNTIL must be a date such as 20310309 or 20310309T170000Z, not '{value}'.");
    }

    private static DateOnly ExceptedDate(string value) =>
        DateOnly.TryParseExact(value, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new FormatException($"X-EXCEPT must list dates such as 20310309, not '{value}'.");

    private static RuleDay Day(string value) => value.Length > 2 && !char.IsLetter(value[0])
        ? new(Weekday(value[^2..]), Number("The number in BYDAY", value[..^2], -53, 53))
        : new(Weekday(value));

    private static DayOfWeek Weekday(string value) => RuleDay.Codes.IndexOf(value) is >= 0 and var day
        ? (DayOfWeek)day
        : throw new FormatException($"'{value}' is not a weekday. Use MO, TU, WE, TH, FR, SA or SU.");

    private static int ClockPart(string name, string value, int max) =>
        value.Contains(',')
            ? throw new FormatException($"{name} has several values. {TooOften}")
            : Number(name, value, 0, max);

    private static ImmutableArray<int> Numbers(string name, string values, int min, int max) =>
        [.. values.Split(',').Select(value => Number(name, value, min, max)).Distinct()];

    private static int Number(string name, string value, int min, int max)
    {
        var isNumber = int.TryParse(value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);

        // A range with negative numbers counts from either end, and so has no zero.
        if (isNumber && number >= min && number <= max && (number != 0 || min == 0))
            return number;
        var exception = min < 0 ? " other than 0" : "";
        throw new FormatException($"{name} must be a number from {min} to {max}{exception}, not '{value}'.");
    }
}
