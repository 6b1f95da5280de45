using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

public sealed class RuleTextTests
{
    [Theory]
    [InlineData("FREQ=WEEKLY;BYDAY=MO", "FREQ=WEEKLY;BYDAY=MO")]
    [InlineData("BYDAY=TH,MO;INTERVAL=1;FREQ=WEEKLY", "BYDAY=TH,MO;INTERVAL=1;FREQ=WEEKLY")]
    [InlineData(" rrule:freq=monthly; byday=-1fr;\r\n", "FREQ=MONTHLY;BYDAY=-1FR")]
    [InlineData("FREQ=DAILY;BYHOUR=9;UNTIL=20310309t170000z", "FREQ=DAILY;BYHOUR=9;UNTIL=20310309T170000Z")]
    public void A_rule_is_stored_in_upper_case_with_its_parts_in_the_order_given(string rule, string stored)
    {
        Assert.Equal(stored, Recurrence.Normalize(rule));
        Assert.Equal(stored, Recurrence.Normalize(stored));
    }

    [Theory]
    [InlineData("", "needs FREQ")]
    [InlineData("BYDAY=MO", "needs FREQ")]
    [InlineData("weekly", "looks like FREQ=WEEKLY")]
    [InlineData("FREQ=SOMETIMES", "not 'SOMETIMES'")]
    [InlineData("FREQ=DAILY;COLOUR=RED", "'COLOUR' is not a known part")]
    [InlineData("FREQ=DAILY;FREQ=WEEKLY", "FREQ twice")]
    [InlineData("FREQ=DAILY;INTERVAL=0", "INTERVAL must be a number from 1 to 9999")]
    [InlineData("FREQ=DAILY;COUNT=99999999999", "COUNT must be")]
    [InlineData("FREQ=DAILY;COUNT=3;UNTIL=20310101", "not both")]
    [InlineData("FREQ=DAILY;UNTIL=20310230", "UNTIL must be a date")]
    [InlineData("FREQ=HOURLY", "at most once a day")]
    [InlineData("FREQ=DAILY;BYHOUR=9,17", "at most once a day")]
    [InlineData("FREQ=WEEKLY;BYDAY=MON", "'MON' is not a weekday")]
    [InlineData("FREQ=WEEKLY;BYDAY=2MO", "needs FREQ=MONTHLY")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=0", "other than 0")]
    [InlineData("FREQ=MONTHLY;BYSETPOS=1", "BYSETPOS needs days")]
    public void A_bad_rule_is_refused_with_its_cause(string rule, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Recurrence.Normalize(rule)).Message);

    [Fact]
    public void An_absurdly_long_rule_is_refused() =>
        Assert.Contains(
            "1,000 characters",
            Assert.Throws<FormatException>(() => Recurrence.Normalize("FREQ=DAILY" + new string(';', 1000))).Message);

    [Theory]
    [InlineData("FREQ=DAILY", "Every day")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR", "Every weekday")]
    [InlineData("FREQ=WEEKLY;BYDAY=FR", "Every Friday")]
    [InlineData("FREQ=WEEKLY;INTERVAL=2;BYDAY=TH,MO", "Every 2 weeks on Mon, Thu")]
    [InlineData("FREQ=MONTHLY;BYDAY=-1FR;COUNT=5", "Every month on the last Friday, 5 times")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=-1", "Every month on the last day")]
    [InlineData("FREQ=MONTHLY;BYMONTHDAY=22,1,11", "Every month on the 1st, 11th and 22nd")]
    [InlineData("FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "Every month on the last weekday")]
    [InlineData("FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13", "Every month on Friday if it is the 13th")]
    [InlineData("FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=3;UNTIL=20350101", "Every year on March 3, until Jan 1, 2035")]
    [InlineData("FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "Every year on the 4th Thursday in November")]
    [InlineData("FREQ=YEARLY;BYWEEKNO=20;BYDAY=MO", "Every year on Monday in the 20th week")]
    public void A_rule_is_described_in_plain_words(string rule, string words) =>
        Assert.Equal(words, Recurrence.Describe(new(rule, Due.On(new(2031, 1, 1)))));

    [Theory]
    [InlineData("FREQ=DAILY;INTERVAL=30", "30 days after completion")]
    [InlineData("FREQ=WEEKLY", "1 week after completion")]
    [InlineData("FREQ=WEEKLY;BYDAY=MO", "Every Monday, counted from completion")]
    public void A_repeat_from_completion_says_so(string rule, string words) =>
        Assert.Equal(words, Recurrence.Describe(new(rule, Due.On(new(2031, 1, 1)), RepeatFrom.Completion)));
}
