using System.Collections.Immutable;
using System.Globalization;
using Ical.Net;
using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>
/// One entry of <c>BYDAY</c>: every Friday, or with <paramref name="Nth"/> the second (2) or the last (-1).
/// </summary>
internal readonly record struct RuleDay(DayOfWeek Day, int? Nth = null)
{
    public static readonly ImmutableArray<string> Codes = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];

    /// <summary>Monday to Friday.</summary>
    public static readonly ImmutableArray<RuleDay> Workdays =
        [.. Enumerable.Range(1, 5).Select(day => new RuleDay((DayOfWeek)day))];

    public static readonly ImmutableArray<RuleDay> Weekend = [new(DayOfWeek.Saturday), new(DayOfWeek.Sunday)];

    /// <summary>The day's index in a week that starts on Monday.</summary>
    public int Place => ((int)Day + 6) % 7;

    public override string ToString() => Nth?.ToString(CultureInfo.InvariantCulture) + Codes[(int)Day];
}

/// <summary>A valid rule, taken apart. <see cref="RuleReader"/> makes one from text.</summary>
internal sealed record RuleParts(FrequencyType Frequency)
{
    public const int MaxInterval = 9_999;
    public const int MaxOffset = 366;

    public int Interval { get; init; } = 1;

    public int? Count { get; init; }

    /// <summary>The last moment allowed: an instant if the value's kind is UTC, and else a time on the clock.</summary>
    public DateTime? Until { get; init; }

    public ImmutableArray<RuleDay> Days { get; init; } = [];

    public ImmutableArray<int> MonthDays { get; init; } = [];

    public ImmutableArray<int> YearDays { get; init; } = [];

    public ImmutableArray<int> Weeks { get; init; } = [];

    public ImmutableArray<int> Months { get; init; } = [];

    public ImmutableArray<int> Positions { get; init; } = [];

    public int? Hour { get; init; }

    public int? Minute { get; init; }

    public int? Second { get; init; }

    public DayOfWeek WeekStart { get; init; } = DayOfWeek.Monday;

    /// <summary>
    /// <c>X-EXCEPT</c>: the dates on which no round is due. Like the dates of iCalendar's <c>EXDATE</c>, they still use
    /// up a <c>COUNT</c>.
    /// </summary>
    public ImmutableArray<DateOnly> Except { get; init; } = [];

    /// <summary>
    /// <c>X-OFFSET</c>: how many days after each of the rule's days a round is due, as in "two days after the first
    /// Monday". A series' start, its end and <see cref="Except"/> are all due dates.
    /// </summary>
    public int Offset { get; init; }

    public DateOnly? LastDate
    {
        get => Until is { } until ? DateOnly.FromDateTime(until) : null;
        init => Until = value?.ToDateTime(TimeOnly.MaxValue);
    }

    /// <summary>Whether the rule names its days, and so does not take them from its start.</summary>
    public bool NamesDays => Days.Length + MonthDays.Length + YearDays.Length > 0;

    /// <summary>Whether the rule names several days in each week, month or year.</summary>
    public bool NamesSeveralDays => Positions.IsEmpty
        ? Days.Length > 1 || MonthDays.Length > 1 || YearDays.Length > 1 || Weeks.Length > 1
            || (Frequency == FrequencyType.Yearly && Months.Length > 1)
            || (Frequency != FrequencyType.Weekly && Days is [{ Nth: null }])
        : Positions.Length > 1;

    /// <summary>Another rule's unit and days, with this rule's interval, time, end and excepted dates.</summary>
    public RuleParts WithPatternOf(RuleParts other) => other with
    {
        Interval = Interval,
        Hour = Hour,
        Minute = Minute,
        Second = Second,
        Count = Count,
        Until = Until,
        Except = Except,
    };

    /// <summary>
    /// The last date that <see cref="Until"/> allows to a series with this start's time of day and zone.
    /// </summary>
    public DateOnly? LastDateFor(Due start)
    {
        // The calendar's first and last years leave no room to move a day.
        if (Until is not { Year: > 1 and < 9999 } until || start.Clock is not { } clock)
            return LastDate;

        var local = until.Kind == DateTimeKind.Utc ? Zones.Convert(until, start.Zone!).DateTime : until;
        return DateOnly.FromDateTime(local - clock.ToTimeSpan());
    }

    /// <summary>The rule's text, without the parts that hold their default.</summary>
    public override string ToString()
    {
        var untilIsDate = Until?.TimeOfDay == TimeOnly.MaxValue.ToTimeSpan();
        (string Name, object? Value)[] parts =
        [
            ("FREQ", Frequency.ToString().ToUpperInvariant()),
            ("INTERVAL", Interval > 1 ? Interval : null),
            ("BYMONTH", Join(Months)),
            ("BYWEEKNO", Join(Weeks)),
            ("BYYEARDAY", Join(YearDays)),
            ("BYMONTHDAY", Join(MonthDays)),
            ("BYDAY", Join(Days)),
            ("BYHOUR", Hour),
            ("BYMINUTE", Minute),
            ("BYSECOND", Second),
            ("BYSETPOS", Join(Positions)),
            ("WKST", WeekStart == DayOfWeek.Monday ? null : new RuleDay(WeekStart)),
            ("COUNT", Count),
            ("UNTIL", Until?.ToString(untilIsDate ? "yyyyMMdd" : "yyyyMMdd'T'HHmmssK", CultureInfo.InvariantCulture)),
            ("X-OFFSET", Offset == 0 ? null : Offset.ToString(CultureInfo.InvariantCulture)),
            ("X-EXCEPT", Join([.. Except.Select(date => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture))])),
        ];
        return string.Join(
            ';', parts.Where(part => part.Value is not null).Select(part => $"{part.Name}={part.Value}"));
    }

    private static string? Join<T>(ImmutableArray<T> values) =>
        values.IsEmpty
            ? null
            : string.Join(',', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
}
