using System.Globalization;
using Todo.State.Dates;
using Todo.State.Repeats;

namespace Todo.Tests.State.Repeats;

/// <summary>The parts that a rule has beyond the RFC's, for what iCalendar says outside its RRULE.</summary>
public sealed class AddedPartsTests
{
    private static readonly Due Start = Due.On(new(2031, 5, 7));

    [Theory]
    [InlineData("FREQ=WEEKLY;COUNT=4;X-EXCEPT=20310521,20310514", "05-28")]
    [InlineData("FREQ=WEEKLY;UNTIL=20310521;X-EXCEPT=20310521", "05-14")]
    [InlineData("FREQ=MONTHLY;BYDAY=1MO;COUNT=4;X-OFFSET=2;X-EXCEPT=20310709", "06-04 08-06")]
    [InlineData("FREQ=MONTHLY;COUNT=3;X-OFFSET=7", "06-06 07-07")]
    public void Excepted_dates_use_up_the_count_and_an_offset_moves_each_round(string rule, string later)
    {
        List<string> dates = [];
        for (var due = Start; Recurrence.Next(new(rule, Start), due, dates.Count, due.Date) is { } next; due = next)
            dates.Add(next.Date.ToString("MM-dd", CultureInfo.InvariantCulture));

        Assert.Equal(later.Split(' '), dates);
    }

    [Fact]
    public void Both_parts_are_put_into_words() => Assert.Equal(
        "Every month, due 7 days later, except Jun 6, 2031",
        Recurrence.Describe(new("FREQ=MONTHLY;X-OFFSET=7;X-EXCEPT=20310606", Start)));

    [Fact]
    public void The_form_cannot_express_an_offset() =>
        Assert.Null(RepeatPlan.From(new("FREQ=MONTHLY;X-OFFSET=7", Start)));

    [Theory]
    [InlineData("FREQ=DAILY;X-EXCEPT=May", "X-EXCEPT must list dates")]
    [InlineData("FREQ=DAILY;X-OFFSET=400", "X-OFFSET must be a number from -366 to 366")]
    public void A_bad_value_is_refused_with_its_cause(string rule, string cause) =>
        Assert.StartsWith(cause, Assert.Throws<FormatException>(() => Recurrence.Normalize(rule)).Message);
}
