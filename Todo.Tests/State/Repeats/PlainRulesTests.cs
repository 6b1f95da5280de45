using Ical.Net;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class PlainRulesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Their_dates_are_those_that_Ical_Net_gives(int seed)
    {
        var (random, compared) = (new Random(seed), 0);
        for (var round = 0; round < 600; round++)
        {
            var start = new DateOnly(2020, 1, 1).AddDays(random.Next(4000));
            var (rule, from) = (RuleDates.WithDaysOf(start, RandomRule(random)), start.AddDays(random.Next(500)));
            if (!PlainRules.Cover(rule))
                continue;

            var dates = PlainRules.Dates(rule, start, from, mostMisses: 1000).Take(4).ToList();
            var expected = RuleDates.FromLibrary(rule, start, from).Take(dates.Count);
            Assert.True(expected.SequenceEqual(dates), $"{rule} from {from}, started {start}");
            compared += dates.Count;
        }

        Assert.True(compared > 1500, $"Only {compared} dates were compared.");
    }

    [Theory]
    [InlineData("FREQ=DAILY")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO,FR;WKST=SU")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=1,-1")]
    [InlineData("FREQ=YEARLY;BYMONTH=1,12;BYMONTHDAY=1,31")]
    public void They_reach_both_ends_of_the_calendar(string text)
    {
        var (rule, first, last) = (RuleReader.Read(text), DateOnly.MinValue, DateOnly.MaxValue);

        Assert.Equal(first, PlainRules.Dates(rule, first, first, mostMisses: 10).First());
        Assert.Equal(last, PlainRules.Dates(rule, first, last.AddDays(-40), mostMisses: 10).Last());
    }

    private static RuleParts RandomRule(Random random)
    {
        FrequencyType[] units =
            [FrequencyType.Daily, FrequencyType.Weekly, FrequencyType.Monthly, FrequencyType.Yearly];
        var unit = units[random.Next(units.Length)];
        var hasNth = unit >= FrequencyType.Monthly && random.Next(2) == 0;
        return new(unit)
        {
            Interval = random.Next(2) == 0 ? 1 : random.Next(2, 6),
            WeekStart = (DayOfWeek)random.Next(7),
            Months = [.. Some(() => random.Next(1, 13))],
            MonthDays = unit == FrequencyType.Weekly || hasNth ? [] : [.. Some(() => Signed(28))],
            Days = [.. Some(() => new RuleDay((DayOfWeek)random.Next(7), hasNth ? Signed(5) : null))],
        };

        int Signed(int most) => random.Next(1, most + 1) * (random.Next(3) == 0 ? -1 : 1);

        IEnumerable<T> Some<T>(Func<T> one) =>
            Enumerable.Range(0, Math.Max(0, random.Next(-2, 4))).Select(_ => one()).Distinct().ToList();
    }
}
