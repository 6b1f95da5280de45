using System.Globalization;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class RecurrenceTests
{
    private const string NewYork = "America/New_York";

    [Theory]
    [InlineData("FREQ=MONTHLY", "2031-01-30", "2031-02-28 2031-03-30 2031-04-30")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=31", "2031-01-31", "2031-02-28 2031-03-31 2031-04-30")]
    [InlineData(
        "FREQ=MONTHLY;BYMONTHDAY=15,30,31", "2031-01-31", "2031-02-15 2031-02-28 2031-03-15 2031-03-30 2031-03-31")]
    [InlineData("FREQ=YEARLY", "2032-02-29", "2033-02-28 2034-02-28 2035-02-28 2036-02-29")]
    [InlineData("FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", "2031-02-28", "2032-02-29 2033-02-28")]
    [InlineData("FREQ=MONTHLY;BYDAY=5FR", "2031-01-31", "2031-05-30 2031-08-29")]
    [InlineData("FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "2031-04-30", "2031-05-30 2031-06-30")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1", "2031-01-30", "2031-02-28 2031-03-30")]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,SU;WKST=SU", "2031-01-07", "2031-01-19 2031-01-21 2031-02-02")]
    [InlineData("FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "2030-11-28", "2031-11-27 2032-11-25")]
    [InlineData("FREQ=YEARLY;BYWEEKNO=1;BYDAY=MO", "2029-12-31", "2030-12-30 2031-12-29 2033-01-03")]
    [InlineData("FREQ=YEARLY;BYYEARDAY=100", "2031-04-10", "2032-04-09 2033-04-10")]
    [InlineData("FREQ=YEARLY;BYMONTHDAY=13;BYDAY=FR", "2030-09-13", "2030-12-13 2031-06-13")]
    [InlineData("FREQ=DAILY;COUNT=3", "2031-01-01", "2031-01-02 2031-01-03 end")]
    [InlineData("FREQ=MONTHLY;COUNT=3", "2031-01-31", "2031-02-28 2031-03-31 end")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO;COUNT=2", "2031-01-01", "2031-01-06 end")]
    [InlineData("FREQ=DAILY;UNTIL=20310102", "2031-01-01", "2031-01-02 end")]
    [InlineData("FREQ=DAILY", "9999-12-29", "9999-12-30 9999-12-31 end")]
    [InlineData("FREQ=DAILY", "0001-01-01", "0001-01-02")]
    public void Rounds_completed_on_time_follow_the_rule(string rule, string start, string rounds) =>
        AssertRounds(rounds, new(rule, Due.On(Date(start))));

    [Theory]
    [InlineData("FREQ=DAILY", "09:00", "2031-03-09T09:00:00-04:00 2031-03-10T09:00:00-04:00")]
    [InlineData("FREQ=DAILY", "02:30", "2031-03-09T03:30:00-04:00 2031-03-10T02:30:00-04:00")]
    [InlineData("FREQ=DAILY;BYHOUR=7;BYMINUTE=15", "09:00", "2031-03-09T07:15:00-04:00")]
    [InlineData("FREQ=DAILY;UNTIL=20310309", "23:00", "2031-03-09T23:00:00-04:00 end")]
    [InlineData("FREQ=DAILY;UNTIL=20310310T030000Z", "23:00", "2031-03-09T23:00:00-04:00 end")]
    [InlineData("FREQ=DAILY;UNTIL=20310310T025959Z", "23:00", "end")]
    public void A_timed_repeat_keeps_to_its_zones_clock(string rule, string time, string rounds) =>
        AssertRounds(
            rounds, new(rule, Due.At(new(2031, 3, 8), TimeOnly.Parse(time, CultureInfo.InvariantCulture), NewYork)));

    [Theory]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=-1", "2031-07-31", "2031-07-30", "2031-08-31")]
    [InlineData("FREQ=DAILY", "2031-03-01", "2031-03-04", "2031-03-05")]
    [InlineData("FREQ=WEEKLY;INTERVAL=2", "2031-01-06", "2031-01-21", "2031-02-03")]
    [InlineData("FREQ=DAILY;COUNT=3", "2031-03-01", "2031-03-03", null)]
    [InlineData("FREQ=DAILY;COUNT=3", "0001-01-01", "2031-03-03", null)]
    [InlineData("FREQ=WEEKLY", "0001-01-01", "2031-01-01", "2031-01-06")]
    [InlineData("FREQ=YEARLY", "0001-01-01", "2031-01-01", "2032-01-01")]
    [InlineData("FREQ=YEARLY;INTERVAL=9999", "2031-01-01", "2031-01-01", null)]
    [InlineData("FREQ=DAILY;INTERVAL=7;BYDAY=TU", "2031-01-06", "2031-01-06", null)]
    [InlineData("FREQ=MONTHLY;BYDAY=1MO;BYMONTHDAY=20", "2031-01-06", "2031-01-06", null)]
    [InlineData("FREQ=YEARLY;BYYEARDAY=31;BYMONTHDAY=30", "2031-01-06", "2031-01-06", null)]
    public void The_next_round_is_the_first_after_both_the_due_date_and_today(
        string rule, string due, string today, string? next) =>
        Assert.Equal(
            next, Recurrence.Next(new(rule, Due.On(Date(due))), Due.On(Date(due)), 0, Date(today))?.ToString());

    [Fact]
    public void A_repeat_from_completion_gives_the_same_date_when_completed_twice_in_a_day()
    {
        var repeat = new Repeat("FREQ=DAILY;INTERVAL=30", Due.On(new(2031, 3, 20)), RepeatFrom.Completion);

        var first = Recurrence.Next(repeat, repeat.Start, 0, new(2031, 4, 1))!;

        Assert.Equal(Due.On(new(2031, 5, 1)), first);
        Assert.Equal(first, Recurrence.Next(repeat, first, 1, new(2031, 4, 1)));
    }

    [Fact]
    public void A_repeat_from_completion_counts_rounds_and_keeps_its_time()
    {
        var repeat =
            new Repeat("FREQ=MONTHLY;COUNT=2", Due.At(new(2030, 6, 5), new(8, 0), NewYork), RepeatFrom.Completion);

        Assert.Equal(
            "2031-02-28T08:00:00-05:00", Recurrence.Next(repeat, repeat.Start, 0, new(2031, 1, 31))?.ToString());
        Assert.Null(Recurrence.Next(repeat, repeat.Start, 1, new(2031, 1, 31)));
    }

    [Theory]
    [InlineData("FREQ=DAILY;INTERVAL=3", "2031-01-07")]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=MO", "2031-01-13")]
    [InlineData("FREQ=MONTHLY;BYDAY=-1FR", "2031-01-31")]
    [InlineData("FREQ=DAILY;UNTIL=20310106", null)]
    public void A_new_series_starts_on_the_first_day_that_fits(string rule, string? first) =>
        Assert.Equal(first is null ? null : Date(first), Recurrence.First(rule, new(2031, 1, 7)));

    private static DateOnly Date(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertRounds(string expected, Repeat repeat)
    {
        var due = repeat.Start;
        foreach (var (round, text) in expected.Split(' ').Index())
        {
            due = Recurrence.Next(repeat, due!, round, due!.Date);
            Assert.Equal(text, due?.ToString() ?? "end");
        }
    }
}
