using System.Globalization;
using Todo.Data.Testing;
using Todo.State.QuickAdd;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.QuickAdd;

/// <summary>
/// Longer phrases, typed at 08:00 UTC on Friday 25 December 2026, in a locale that puts the day first.
/// </summary>
public sealed class WholePhraseTests
{
    private const string Workdays = "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR";

    [Theory]
    [InlineData("on the 1st of every month", "FREQ=MONTHLY;BYMONTHDAY=1", "2027-01-01")]
    [InlineData("first monday of every month", "FREQ=MONTHLY;BYDAY=1MO", "2027-01-04")]
    [InlineData("last day of every month", "FREQ=MONTHLY;BYMONTHDAY=-1", "2026-12-31")]
    [InlineData("at the end of each month", "FREQ=MONTHLY;BYMONTHDAY=-1", "2026-12-31")]
    [InlineData("the 1st and the 15th of every other month", "FREQ=MONTHLY;INTERVAL=2;BYMONTHDAY=1,15", "2027-01-01")]
    [InlineData("every second sunday in may", "FREQ=YEARLY;BYMONTH=5;BYDAY=2SU", "2027-05-09")]
    [InlineData("every monday to friday", Workdays, "2026-12-25")]
    [InlineData("every mon-fri", Workdays, "2026-12-25")]
    [InlineData("every day from monday to friday", Workdays, "2026-12-25")]
    [InlineData("every mon/wed", "FREQ=WEEKLY;BYDAY=MO,WE", "2026-12-28")]
    [InlineData("every day except sunday", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR,SA", "2026-12-25")]
    [InlineData("daily at 7am but not on weekends", Workdays, "2026-12-28 07:00")]
    [InlineData("monthly except jan and dec", "FREQ=MONTHLY;BYMONTH=2,3,4,5,6,7,8,9,10,11", "2027-02-25")]
    [InlineData("weekdays 9am", Workdays, "2026-12-25 09:00")]
    [InlineData("on mondays and thursdays", "FREQ=WEEKLY;BYDAY=MO,TH", "2026-12-28")]
    [InlineData("bi weekly", "FREQ=WEEKLY;INTERVAL=2", "2026-12-25")]
    [InlineData("Bi-Weekly on monday", "FREQ=WEEKLY;INTERVAL=2;BYDAY=MO", "2026-12-28")]
    [InlineData("every april 10, october 10", "FREQ=YEARLY;BYMONTH=4,10;BYMONTHDAY=10", "2027-04-10")]
    [InlineData("every 2, 15, 27", "FREQ=MONTHLY;BYMONTHDAY=2,15,27", "2026-12-27")]
    [InlineData("every 15/03", "FREQ=YEARLY;BYMONTH=3;BYMONTHDAY=15", "2027-03-15")]
    [InlineData("every day from March 3 to March 9", "FREQ=DAILY;UNTIL=20270309", "2027-03-03")]
    [InlineData("every friday night at 1", "FREQ=WEEKLY;BYDAY=SA", "2026-12-26 01:00")]
    [InlineData("a week from tomorrow", null, "2027-01-02")]
    [InlineData("3 days before March 10", null, "2027-03-07")]
    [InlineData("15th of next month", null, "2027-01-15")]
    [InlineData("end of next month", null, "2027-01-31")]
    [InlineData("by the end of February", null, "2027-02-28")]
    [InlineData("the last friday of next month at 5", null, "2027-01-29 17:00")]
    [InlineData("March 3 next year", null, "2027-03-03")]
    [InlineData("December 28 next year", null, "2027-12-28")]
    [InlineData("due monday", null, "2026-12-28")]
    [InlineData("- due on monday", null, "2026-12-28")]
    [InlineData("tonight at 12", null, "2026-12-25 23:59")]
    [InlineData("tonight at 1", null, "2026-12-26 01:00")]
    [InlineData("tomorrow night at 12:30", null, "2026-12-27 00:30")]
    [InlineData("tomorrow at 12:30", null, "2026-12-26 12:30")]
    [InlineData("14/1 9:30", null, "2027-01-14 09:30")]
    [InlineData("on 14/1", null, "2027-01-14")]
    [InlineData("every day besides sunday", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR,SA", "2026-12-25")]
    [InlineData("first monday of march every year", "FREQ=YEARLY;BYMONTH=3;BYDAY=1MO", "2027-03-01")]
    [InlineData("last day of feb every year", "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=-1", "2027-02-28")]
    [InlineData("by end of day monday", null, "2026-12-28")]
    [InlineData("by EOD tomorrow", null, "2026-12-26")]
    [InlineData("later today at 5", null, "2026-12-25 17:00")]
    [InlineData("due date monday", null, "2026-12-28")]
    [InlineData("12 noon tomorrow", null, "2026-12-26 12:00")]
    [InlineData("3.4.2028", null, "2028-04-03")]
    public void A_longer_phrase_is_read_whole(string phrase, string? rule, string due)
    {
        var result = Christmas.Parse($"Pay rent {phrase}");

        Assert.Equal(("Pay rent", rule, due), (result.Title, result.Rule, Christmas.Show(result.Due)));
    }

    [Theory]
    [InlineData("tomorrow from 2pm to 4pm", "2026-12-26 14:00", "2pm to 4pm")]
    [InlineData("monday 10am - 11am", "2026-12-28 10:00", "10am - 11am")]
    [InlineData("9-10am tomorrow", "2026-12-26 09:00", "9-10am")]
    [InlineData("11–1 PM tomorrow", "2026-12-26 11:00", "11–1 PM")]
    [InlineData("tomorrow between 7 and 9pm", "2026-12-26 19:00", "between 7 and 9pm")]
    [InlineData("every monday 9-5", "2026-12-28 09:00", "9-5")]
    public async Task A_span_is_due_at_its_start_and_is_kept_in_the_notes(string phrase, string due, string notes)
    {
        await using var app = await TestStore.StartAsync(ClockAt("2026-12-25 08:00"));

        await app.QuickAddAsync($"Meet {phrase}");

        Assert.Equal((due, notes), (Christmas.Show(app.Get("Meet").Due), app.Get("Meet").Notes));
    }

    [Theory]
    [InlineData("Pills at 8am and 8pm")]
    [InlineData("Pay semi monthly")]
    [InlineData("Pay semi-monthly at 9")]
    [InlineData("Pay bi monthly")]
    [InlineData("Add 3/4")]
    [InlineData("Keep the server on 24/7")]
    [InlineData("Pay 32/1 9:30")]
    [InlineData("Pay 31st of February at 9")]
    [InlineData("Pills twice a day at 9am")]
    [InlineData("Pills 3 times daily")]
    [InlineData("Run every day except holidays at 9am")]
    [InlineData("Run every day except March 3")]
    [InlineData("Trip March 3-5 at 9am")]
    [InlineData("Trip from monday to friday")]
    [InlineData("Call monday or tuesday")]
    [InlineData("Call mon, tue")]
    [InlineData("Call a week on friday")]
    [InlineData("Call the friday before March 10")]
    [InlineData("Call at quarter to 5pm")]
    [InlineData("Plan the end of next week")]
    [InlineData("File on the last day of every quarter")]
    [InlineData("Notes from last monday at 5pm")]
    [InlineData("I hate mondays")]
    [InlineData("Gym weekly with Sam on monday")]
    [InlineData("Run every morning with Sam at 7")]
    [InlineData("Pay every 15th by cheque at 9")]
    [InlineData("Dentist 14/1 with Sam at 5")]
    [InlineData("Pay on or around March 10")]
    [InlineData("Wait til friday")]
    [InlineData("Away friday -> sunday")]
    [InlineData("Meet 2pm → 4pm tomorrow")]
    [InlineData("Lunch tomorrow with Sam at 1")]
    [InlineData("Meet on March 3 in the office at 5pm")]
    [InlineData("Meet next week with Sam at 5pm")]
    [InlineData("Call tomorrow; 5pm")]
    [InlineData("Call today/tomorrow at 5")]
    [InlineData("Swim tue+thu 6pm")]
    [InlineData("Swim sat sun 10am")]
    [InlineData("Swim monday mornings at 9")]
    [InlineData("Swim on the weekend at 10")]
    [InlineData("Swim 5jan 9am")]
    [InlineData("Dinner christmas eve at 6pm")]
    [InlineData("Logged yesterday at 5pm")]
    [InlineData("Meet every monday with the team at 10am")]
    [InlineData("Run every day bar sunday")]
    [InlineData("Run every couple of weeks on monday")]
    [InlineData("Run every day next week")]
    [InlineData("Run every other weekday")]
    [InlineData("Run almost every day")]
    [InlineData("Pay in 3 working days at 9")]
    [InlineData("Pay in a couple of weeks on monday")]
    [InlineData("Pay the 15th monthly")]
    [InlineData("Pay in march on the 3rd")]
    [InlineData("Pay 5 jan 27")]
    [InlineData("Pay 3, 4 March")]
    [InlineData("Pay every jan 31, mar 30")]
    [InlineData("Pay as soon as tomorrow")]
    [InlineData("Pay the week commencing March 3")]
    [InlineData("Pay the bill that is due tomorrow")]
    [InlineData("Call half past 5 tomorrow")]
    [InlineData("Call 3pm ET tomorrow")]
    [InlineData("Renew March next year")]
    [InlineData("Call 5pm EST tomorrow")]
    [InlineData("Call around 5pm")]
    [InlineData("Leave tomorrow early morning at 6")]
    [InlineData("Leave the first week of March at 9")]
    public void A_phrase_that_is_not_understood_whole_stays_as_typed(string text)
    {
        var result = Christmas.Parse(text);

        Assert.Equal((text, null), (result.Title, result.Due));
    }

    [Theory]
    [InlineData("Check in", "tomorrow")]
    [InlineData("Check every window", "tomorrow")]
    [InlineData("Read pages 9-10", "tomorrow")]
    [InlineData("Take 1/2", "every day")]
    [InlineData("Run for 30 minutes", "every day")]
    [InlineData("Call mum and dad", "at 5")]
    [InlineData("Call May", "at 5")]
    [InlineData("Send the report for March", "on friday")]
    [InlineData("Stretch after lunch", "tomorrow")]
    [InlineData("Pay them first", "next month")]
    [InlineData("Pay them first", "every month")]
    [InlineData("Do this", "tomorrow")]
    [InlineData("Prepare Monday's talk", "at 5")]
    [InlineData("Write the weekly report", "at 5")]
    [InlineData("Buy sun cream", "at 5")]
    [InlineData("Buy the Sunday roast", "tomorrow")]
    [InlineData("Read chapter 3", "March 5")]
    [InlineData("Take vitamin A", "every day")]
    [InlineData("Show Sam around", "tomorrow")]
    [InlineData("Call each other", "at 5")]
    [InlineData("Book the hotel for a week", "tomorrow")]
    [InlineData("Shop on Black Friday", "at 9am")]
    public void Words_that_do_not_bind_to_a_date_leave_it_to_be_read(string title, string date)
    {
        var result = Christmas.Parse($"{title} {date}");

        Assert.Equal((title, date), (result.Title, result.Chips.SingleOrDefault()?.Text));
    }

    [Theory]
    [InlineData("en-GB", "on 3/4", "2027-04-03")]
    [InlineData("en-US", "on 3/4", "2027-03-04")]
    [InlineData("ja-JP", "on 3/4", "2027-03-04")]
    [InlineData("en-US", "on 14/1", "2027-01-14")]
    public async Task The_locale_of_the_tab_decides_the_order_of_day_and_month(string locale, string phrase, string due)
    {
        await using var app = await TestStore.StartAsync(ClockAt("2026-12-25 08:00"));
        app.Store.Clock.Set("UTC", CultureInfo.GetCultureInfo(locale), Christmas.Now);

        await app.QuickAddAsync($"Pay {phrase}");

        Assert.Equal(On(due), app.Get("Pay").Due);
    }

    [Fact]
    public void A_span_in_a_file_is_not_read_since_its_end_would_be_lost() =>
        Assert.Null(DatePhrase.Parse("tomorrow 2-4pm", Christmas.Now, "UTC"));
}
