using Todo.State.QuickAdd;
using Todo.State.Repeats;
using static Todo.Tests.State.QuickAdd.Typing;

namespace Todo.Tests.State.QuickAdd;

public sealed class DatePhraseTests
{
    [Theory]
    [InlineData("today", "2030-01-09")]
    [InlineData("tonight", "2030-01-09")]
    [InlineData("tonight at 11", "2030-01-09 23:00")]
    [InlineData("Tomorrow.", "2030-01-10")]
    [InlineData("tomorrow morning", "2030-01-10 09:00")]
    [InlineData("tomorrow evening at 7", "2030-01-10 19:00")]
    [InlineData("the day after tomorrow", "2030-01-11")]
    [InlineData("friday", "2030-01-11")]
    [InlineData("fri", "2030-01-11")]
    [InlineData("wednesday", "2030-01-09")]
    [InlineData("wednesday 9am", "2030-01-16 09:00")]
    [InlineData("on sat", "2030-01-12")]
    [InlineData("sat 5pm", "2030-01-12 17:00")]
    [InlineData("this friday", "2030-01-11")]
    [InlineData("next friday", "2030-01-18")]
    [InlineData("on friday next week", "2030-01-18")]
    [InlineData("this weekend", "2030-01-12")]
    [InlineData("next week", "2030-01-14")]
    [InlineData("next month", "2030-02-09")]
    [InlineData("end of the month", "2030-01-31")]
    [InlineData("in 10 days", "2030-01-19")]
    [InlineData("in two weeks", "2030-01-23")]
    [InlineData("in a month", "2030-02-09")]
    [InlineData("in 3 hours", "2030-01-10 01:00")]
    [InlineData("in 30 min", "2030-01-09 22:30")]
    [InlineData("March 3", "2030-03-03")]
    [InlineData("may 3", "2030-05-03")]
    [InlineData("Jan 4th", "2031-01-04")]
    [InlineData("Feb 29", "2032-02-29")]
    [InlineData("Mar. 3rd, 2031", "2031-03-03")]
    [InlineData("on the 3rd of March", "2030-03-03")]
    [InlineData("on the 5th", "2030-02-05")]
    [InlineData("Sunday, March 3", "2030-03-03")]
    [InlineData("on 3 Mar 2030 at 14:00", "2030-03-03 14:00")]
    [InlineData("2030-03-03", "2030-03-03")]
    [InlineData("2030-03-03T18:30", "2030-03-03 18:30")]
    [InlineData("5pm", "2030-01-10 17:00")]
    [InlineData("11:30 p.m.", "2030-01-09 23:30")]
    [InlineData("12am", "2030-01-10 00:00")]
    [InlineData("17:00", "2030-01-10 17:00")]
    [InlineData("9:30", "2030-01-10 09:30")]
    [InlineData("at 9", "2030-01-10 09:00")]
    [InlineData("at 5", "2030-01-10 17:00")]
    [InlineData("at 05:10", "2030-01-10 05:10")]
    [InlineData("noon", "2030-01-10 12:00")]
    [InlineData("friday at midnight", "2030-01-11 23:59")]
    [InlineData("at 5:30 pm on friday", "2030-01-11 17:30")]
    public void A_date_at_the_end_is_read_in_the_typists_zone(string phrase, string due)
    {
        var result = Parse($"Pay rent {phrase}");

        Assert.Equal(("Pay rent", due, null), (result.Title, Show(result.Due), result.Rule));
        Assert.Equal([new Chip(ChipKind.Due, phrase)], result.Chips);
    }

    [Theory]
    [InlineData("every day", "FREQ=DAILY", "2030-01-09")]
    [InlineData("daily", "FREQ=DAILY", "2030-01-09")]
    [InlineData("every other day", "FREQ=DAILY;INTERVAL=2", "2030-01-09")]
    [InlineData("every day at 9am", "FREQ=DAILY", "2030-01-10 09:00")]
    [InlineData("every morning", "FREQ=DAILY", "2030-01-10 09:00")]
    [InlineData("every weekday", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR", "2030-01-09")]
    [InlineData("every weekend", "FREQ=WEEKLY;BYDAY=SA,SU", "2030-01-12")]
    [InlineData("every 2 weeks", "FREQ=WEEKLY;INTERVAL=2", "2030-01-09")]
    [InlineData("every mon, thu", "FREQ=WEEKLY;BYDAY=MO,TH", "2030-01-10")]
    [InlineData("7pm every sat,mon and fri", "FREQ=WEEKLY;BYDAY=MO,FR,SA", "2030-01-11 19:00")]
    [InlineData("every other monday", "FREQ=WEEKLY;INTERVAL=2;BYDAY=MO", "2030-01-14")]
    [InlineData("every 3 weeks on tue", "FREQ=WEEKLY;INTERVAL=3;BYDAY=TU", "2030-01-15")]
    [InlineData("every last friday", "FREQ=MONTHLY;BYDAY=-1FR", "2030-01-25")]
    [InlineData("every 2nd tuesday", "FREQ=MONTHLY;BYDAY=2TU", "2030-02-12")]
    [InlineData("every first and third monday of the month", "FREQ=MONTHLY;BYDAY=1MO,3MO", "2030-01-21")]
    [InlineData("every month on the 2nd last friday", "FREQ=MONTHLY;BYDAY=-2FR", "2030-01-18")]
    [InlineData("every month on the 15th", "FREQ=MONTHLY;BYMONTHDAY=15", "2030-01-15")]
    [InlineData("every 1st and 15th", "FREQ=MONTHLY;BYMONTHDAY=1,15", "2030-01-15")]
    [InlineData("every last day", "FREQ=MONTHLY;BYMONTHDAY=-1", "2030-01-31")]
    [InlineData("every last workday", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1", "2030-01-31")]
    [InlineData("every quarter", "FREQ=MONTHLY;INTERVAL=3", "2030-01-09")]
    [InlineData("every march 3", "FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=3", "2030-03-03")]
    [InlineData("every november on the 4th thursday", "FREQ=YEARLY;BYMONTH=11;BYDAY=4TH", "2030-11-28")]
    [InlineData("every week starting friday at 8am", "FREQ=WEEKLY", "2030-01-11 08:00")]
    [InlineData("every day from March 3 until March 9", "FREQ=DAILY;UNTIL=20300309", "2030-03-03")]
    [InlineData("every monday 5 times", "FREQ=WEEKLY;BYDAY=MO;COUNT=5", "2030-01-14")]
    public void A_repeat_at_the_end_is_first_due_on_its_next_date(string phrase, string rule, string due)
    {
        var result = Parse($"Pay rent {phrase}");

        Assert.Equal(
            ("Pay rent", rule, due, RepeatFrom.Due), (result.Title, result.Rule, Show(result.Due), result.RepeatFrom));
        Assert.Equal([new Chip(ChipKind.Repeat, phrase)], result.Chips);
    }

    [Theory]
    [InlineData("every! 3 days")]
    [InlineData("every 3 days after completion")]
    [InlineData("3 days after completion")]
    [InlineData("every 3 days when done")]
    public void A_repeat_can_count_from_completion(string phrase)
    {
        var result = Parse($"Water {phrase}");

        Assert.Equal(
            ("Water", "FREQ=DAILY;INTERVAL=3", RepeatFrom.Completion), (result.Title, result.Rule, result.RepeatFrom));
    }

    [Theory]
    [InlineData("4 Jan", "2031-01-04", null)]
    [InlineData("sat", "2030-01-12", null)]
    [InlineData("tom", "2030-01-10", null)]
    [InlineData("Sep 15 2026 10:00", "2026-09-15 10:00", null)]
    [InlineData("2026-10-02T18:30:00", "2026-10-02 18:30", null)]
    [InlineData("2026-10-02T18:30:00Z", "2026-10-02 13:30", null)]
    [InlineData("ev workday", "2030-01-09", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR")]
    [InlineData("every week on Monday", "2030-01-14", "FREQ=WEEKLY;BYDAY=MO")]
    [InlineData("every month on the last Friday", "2030-01-25", "FREQ=MONTHLY;BYDAY=-1FR")]
    [InlineData("every month on the last", "2030-01-31", "FREQ=MONTHLY;BYMONTHDAY=-1")]
    [InlineData("every 3 months", "2030-01-09", "FREQ=MONTHLY;INTERVAL=3")]
    public void A_whole_text_is_read_as_other_apps_write_dates(string text, string due, string? rule)
    {
        var when = DatePhrase.Parse(text, Now, Zone);

        Assert.Equal((due, rule), (Show(when?.Due), when?.Rule));
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("morgen")]
    [InlineData("maybe tomorrow")]
    [InlineData("03/04/2030")]
    [InlineData("every hour")]
    [InlineData("9999-12-31T23:59")]
    public void A_text_that_is_not_all_a_date_gives_none(string text) => Assert.Null(DatePhrase.Parse(text, Now, Zone));
}
