using System.Globalization;
using NodaTime;
using NodaTime.TimeZones;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Data.Formats.Calendars;

/// <summary>
/// Writes a VTIMEZONE from the same zone data that dues use. The changes of the clock that come back every year get a
/// rule, and the others are listed.
/// </summary>
internal static class ZoneDefinition
{
    // The zone data lists single changes up to 2087. The years from then to the horizon show the lasting rules.
    private const int LastStart = 2090;
    private const int Horizon = 2140;
    private const int YearsJudged = 40;

    public static string Write(string zone, int fromYear)
    {
        var from = YearStart(Math.Clamp(fromYear, CalendarTime.FirstYearWithZone, LastStart)) - Duration.FromDays(1);
        var intervals = Zones.Get(zone).GetZoneIntervals(from, YearStart(Horizon)).ToList();
        var changes = intervals.Zip(intervals.Skip(1), (before, after) => Change.Of(before, after, after.Start))
            .ToList();

        var text = new IcsText().Add("BEGIN", "VTIMEZONE").Add("TZID", zone);
        Add(text, Change.Of(intervals[0], intervals[0], from), null);
        var runs = changes.FindAll(last => last.Clock.Year == Horizon - 1).ConvertAll(last => Run(changes, last));
        foreach (var change in changes.Except(runs.SelectMany(run => run)))
            Add(text, change, null);
        foreach (var run in runs)
            Add(text, run[^1], RuleOf(run));
        return text.Add("END", "VTIMEZONE").ToString();
    }

    private static Instant YearStart(int year) => Instant.FromUtc(year, 1, 1, 0, 0);

    /// <summary>The changes that are like the last one, from it backwards for as long as each year has one.</summary>
    private static List<Change> Run(List<Change> changes, Change last)
    {
        var alike = changes.Where(last.IsLike).Reverse().ToList();
        var days = alike.Take(YearsJudged).Select(change => change.DayFromYearEnd).ToHashSet();
        return
        [
            .. alike.TakeWhile(
                (change, age) => change.Clock.Year == last.Clock.Year - age && days.Contains(change.DayFromYearEnd)),
        ];
    }

    /// <summary>The change falls on one weekday within seven days, which may lie across the end of a month.</summary>
    private static string RuleOf(List<Change> run)
    {
        var (weekday, month) = (run[0].Clock.DayOfWeek, run[0].Clock.Month);
        if (run.Exists(change => change.Clock.Month != month))
        {
            var yearDays = run.Select(change => change.DayFromYearEnd).Distinct().Order();
            return new RuleParts(Ical.Net.FrequencyType.Yearly) { YearDays = [.. yearDays], Days = [new(weekday)] }
                .ToString();
        }

        var days = run.Select(change => change.Clock.Day).Distinct().Order().ToList();
        int? nth = days[^1] == DateTime.DaysInMonth(2001, month) ? -1 : days[^1] % 7 == 0 ? days[^1] / 7 : null;
        return new RuleParts(Ical.Net.FrequencyType.Yearly)
        {
            Months = [month],
            MonthDays = nth is null ? [.. days] : [],
            Days = [new(weekday, nth)],
        }.ToString();
    }

    private static void Add(IcsText text, Change change, string? rule) => text
        .Add("BEGIN", change.Kind)
        .Add("DTSTART", IcsText.Clock(change.Clock))
        .Add("RRULE", rule)
        .Add("TZOFFSETFROM", change.From.ToString("+HHmm", CultureInfo.InvariantCulture))
        .Add("TZOFFSETTO", change.To.ToString("+HHmm", CultureInfo.InvariantCulture))
        .AddText("TZNAME", change.Name)
        .Add("END", change.Kind);

    /// <summary>A change of the clock, and what the clock shows just before it.</summary>
    private sealed record Change(DateTime Clock, Offset From, Offset To, string Name, string Kind)
    {
        /// <summary>-1 for 31 December. A leap year does not change this number for a day after February.</summary>
        public int DayFromYearEnd => Clock.DayOfYear - (DateTime.IsLeapYear(Clock.Year) ? 367 : 366);

        public static Change Of(ZoneInterval before, ZoneInterval after, Instant at)
        {
            // The zone data may give Ireland a negative saving in winter. Programs expect a positive one in summer.
            var isDaylight = after.Savings > Offset.Zero || before.Savings < after.Savings;
            var clock = at.WithOffset(before.WallOffset).LocalDateTime.ToDateTimeUnspecified();
            return new(clock, before.WallOffset, after.WallOffset, after.Name, isDaylight ? "DAYLIGHT" : "STANDARD");
        }

        public bool IsLike(Change other) =>
            (From, To, Clock.TimeOfDay, Clock.DayOfWeek)
            == (other.From, other.To, other.Clock.TimeOfDay, other.Clock.DayOfWeek);
    }
}
