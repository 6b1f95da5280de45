using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class RepeatPlanTests
{
    private static readonly Due FourthFriday = Due.On(new(2031, 1, 24));

    [Theory]
    [InlineData("FREQ=DAILY;INTERVAL=3;COUNT=4", "FREQ=DAILY;INTERVAL=3;COUNT=4")]
    [InlineData("FREQ=DAILY;BYDAY=SU,MO", "FREQ=WEEKLY;BYDAY=MO,SU")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=24", "FREQ=MONTHLY")]
    [InlineData("FREQ=MONTHLY;BYDAY=4FR", "FREQ=MONTHLY;BYDAY=4FR")]
    [InlineData("FREQ=MONTHLY;BYDAY=-1FR", "FREQ=MONTHLY;BYDAY=-1FR")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=-1;UNTIL=20320101", "FREQ=MONTHLY;BYMONTHDAY=-1;UNTIL=20320101")]
    [InlineData("FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=24", "FREQ=YEARLY")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=1,15", null)]
    [InlineData("FREQ=MONTHLY;BYDAY=2TU", null)]
    [InlineData("FREQ=WEEKLY;BYMONTH=6", null)]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=FR,SU;WKST=SU", null)]
    [InlineData("FREQ=DAILY;INTERVAL=2;BYDAY=MO", null)]
    [InlineData("FREQ=YEARLY;BYMONTHDAY=24", null)]
    public void The_form_takes_a_rule_only_if_it_can_give_the_same_dates_back(string rule, string? saved) =>
        Assert.Equal(saved, RepeatPlan.From(new(rule, FourthFriday))?.ToRule(FourthFriday));

    [Fact]
    public void An_end_given_in_UTC_shows_as_the_last_local_date()
    {
        var start = Due.At(new(2031, 1, 1), new(21, 0), "America/Bogota");

        Assert.Equal(new DateOnly(2031, 3, 9), RepeatPlan.From(new("FREQ=DAILY;UNTIL=20310310T045959Z", start))!.Until);
    }

    [Fact]
    public void A_half_filled_form_still_gives_a_valid_rule()
    {
        Assert.Equal(
            "FREQ=WEEKLY;COUNT=1",
            new RepeatPlan { Interval = 0, End = RepeatEnd.AfterCount, Count = -3 }.ToRule(FourthFriday));
        Assert.Equal("FREQ=WEEKLY", new RepeatPlan { End = RepeatEnd.OnDate }.ToRule(FourthFriday));
    }

    [Fact]
    public void Any_plan_comes_back_from_its_rule()
    {
        var random = new Random(7);
        for (var i = 0; i < 1000; i++)
        {
            var date = new DateOnly(2031, random.Next(1, 13), random.Next(1, 29));
            var due = random.Next(2) == 0 ? Due.On(date) : Due.At(date, new(random.Next(24), 0), "Asia/Tokyo");
            var (unit, end) = ((RepeatUnit)random.Next(4), (RepeatEnd)random.Next(3));
            var plan = new RepeatPlan
            {
                Unit = unit,
                Interval = random.Next(1, 20),
                Weekdays = unit == RepeatUnit.Week
                    ? WeekdaySet.Of(random.GetItems(Enum.GetValues<DayOfWeek>(), random.Next(5)))
                    : default,
                Monthly = unit == RepeatUnit.Month ? (MonthlyMode)random.Next(4) : default,
                End = end,
                Until = end == RepeatEnd.OnDate ? date.AddDays(random.Next(999)) : null,
            };
            plan = end == RepeatEnd.AfterCount ? plan with { Count = random.Next(1, 99) } : plan;

            Assert.Equal(plan, RepeatPlan.From(new(plan.ToRule(due), due)));
        }
    }
}
