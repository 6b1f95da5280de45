using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class RepeatPlanTests
{
    private static readonly Due FourthFriday = Due.On(new(2031, 1, 24));

    [Theory]
    [InlineData("FREQ=DAILY;INTERVAL=3;COUNT=4", "FREQ=DAILY")]
    [InlineData("FREQ=DAILY;BYDAY=SU,MO", "FREQ=WEEKLY;BYDAY=MO,SU")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=24", "FREQ=MONTHLY")]
    [InlineData("FREQ=MONTHLY;BYDAY=4FR", "FREQ=MONTHLY;BYDAY=4FR")]
    [InlineData("FREQ=MONTHLY;BYDAY=-1FR", "FREQ=MONTHLY;BYDAY=-1FR")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=-1;UNTIL=20320101", "FREQ=MONTHLY;BYMONTHDAY=-1")]
    [InlineData("FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=24", "FREQ=YEARLY")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=1,15", null)]
    [InlineData("FREQ=MONTHLY;BYDAY=2TU", null)]
    [InlineData("FREQ=WEEKLY;BYMONTH=6", null)]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=FR,SU;WKST=SU", null)]
    [InlineData("FREQ=DAILY;INTERVAL=2;BYDAY=MO", null)]
    [InlineData("FREQ=YEARLY;BYMONTHDAY=24", null)]
    public void The_form_takes_a_rule_only_if_it_can_give_the_same_days_back(string rule, string? days) =>
        Assert.Equal(days, RepeatPlan.From(new(rule, FourthFriday))?.ToPattern().ToString());

    [Fact]
    public void An_end_given_in_UTC_shows_as_the_last_local_date()
    {
        var start = Due.At(new(2031, 1, 1), new(21, 0), "America/Bogota");

        Assert.Equal(new DateOnly(2031, 3, 9), RuleReader.Read("FREQ=DAILY;UNTIL=20310310T045959Z").LastDateFor(start));
    }

    [Fact]
    public void Any_plan_comes_back_from_its_rule()
    {
        var random = new Random(7);
        for (var i = 0; i < 1000; i++)
        {
            var unit = (RepeatUnit)random.Next(4);
            var plan = new RepeatPlan
            {
                Unit = unit,
                Weekdays = unit == RepeatUnit.Week ? new(random.Next(128)) : default,
                Monthly = unit == RepeatUnit.Month ? (MonthlyMode)random.Next(4) : default,
                NamedAfter = new(2031, random.Next(1, 13), random.Next(1, 29)),
            };

            Assert.Equal(plan, RepeatPlan.From(new(plan.ToPattern().ToString(), Due.On(plan.NamedAfter))));
        }
    }
}
