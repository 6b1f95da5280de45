using System.Text;
using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using static Todo.Tests.Data.Formats.Files;

namespace Todo.Tests.Data.Formats;

/// <summary>A calendar's repeat goes on here on the days on which it would have gone on there.</summary>
public sealed class CalendarRepeatTests
{
    public const string Awkward = """
        BEGIN:VTODO
        UID:1
        SUMMARY:Bins
        DTSTART;TZID=Asia/Tokyo:20310505T090000
        DUE:20310507T000000Z
        RRULE:FREQ=MONTHLY;BYDAY=1MO;UNTIL=20320101T000000Z
        EXDATE:20310602T000000Z,20310707T000000Z
        END:VTODO
        BEGIN:VTODO
        UID:1
        RECURRENCE-ID:20310505T000000Z
        STATUS:COMPLETED
        END:VTODO
        """;

    [Theory]
    [InlineData("DTSTART:20310505|DUE:20310507|RRULE:FREQ=WEEKLY;BYDAY=MO", "05-07 05-14 05-21 05-28")]
    [InlineData("DTSTART:20310505|DUE:20310507|RRULE:FREQ=WEEKLY;BYDAY=WE", "05-07 05-14 05-21 05-28")]
    [InlineData("DTSTART:20310505|DURATION:P2D|RRULE:FREQ=WEEKLY;UNTIL=20310512", "05-07 05-14")]
    [InlineData("DTSTART:20310505|DUE:20310507|RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,SA", "05-07 05-12 05-21 05-26")]
    [InlineData("DTSTART:20310505|DUE:20310512|RRULE:FREQ=MONTHLY;BYDAY=1MO;COUNT=3", "05-12 06-09 07-14")]
    [InlineData("DTSTART:20310528|DUE:20310602|RRULE:FREQ=MONTHLY", "06-02 07-03 08-02 09-02")]
    [InlineData("DTSTART:20310505T000000|DUE:20310505T180000|RRULE:FREQ=DAILY;UNTIL=20310506T000000", "05-05 05-06")]
    [InlineData("DUE:20310505T230000Z|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=2", "05-06 05-13")]
    [InlineData("DUE:20310505|RRULE:FREQ=WEEKLY;COUNT=5|EXDATE:20310505,20310519|EXDATE:20310526", "05-12 06-02")]
    [InlineData("DTSTART:20310505|DUE:20310507|RRULE:FREQ=WEEKLY;COUNT=3|EXDATE:20310512", "05-07 05-21")]
    [InlineData("DUE;TZID=Asia/Tokyo:20310505T080000|RRULE:FREQ=DAILY;COUNT=3|EXDATE:20310505T230000Z", "05-05 05-07")]
    public void The_rounds_are_due_as_the_calendar_says(string lines, string dates) =>
        Assert.Equal(dates, Rounds(Todo(lines)));

    [Theory]
    [InlineData("20310505", "05-14 05-21")]
    [InlineData("20310512", "05-07 05-21")]
    public void A_round_that_is_done_does_not_come_again(string start, string dates) => Assert.Equal(
        dates,
        Rounds(Todo($"RECURRENCE-ID:{start}|STATUS:COMPLETED")
            + Todo("DTSTART:20310505|DUE:20310507|RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=3")));

    [Fact]
    public void A_series_whose_rounds_are_all_done_is_completed() => Assert.StartsWith(
        "x A",
        Read(Todo("DUE:20310505|RRULE:FREQ=DAILY;COUNT=1") + Todo("RECURRENCE-ID:20310505|STATUS:COMPLETED"))
            .Lines()[0]);

    [Fact]
    public void A_round_that_was_moved_is_a_todo_of_its_own() => Assert.Equal(
        ["A due 2031-05-05 FREQ=WEEKLY;X-EXCEPT=20310512", "A due 2031-05-14"],
        Read(Todo("DUE:20310505|RRULE:FREQ=WEEKLY") + Todo("RECURRENCE-ID:20310512|DUE:20310514")).Lines());

    [Fact]
    public void More_excepted_dates_than_a_rule_holds_go_into_the_notes_with_a_warning()
    {
        var dates = Enumerable.Range(1, 150).Select(days => $"{new DateOnly(2031, 5, 5).AddDays(2 * days):yyyyMMdd}");
        var import = Read(Todo($"DUE:20310505|RRULE:FREQ=DAILY|EXDATE:{string.Join(',', dates)}"));

        Assert.Contains("leaves out more dates than it can hold", Assert.Single(import.Warnings));
        Assert.EndsWith("2032-02-29}", import.Lines()[0]);
    }

    [Fact]
    public void The_repeats_that_must_be_moved_on_are_limited()
    {
        var series = Todo("DUE:20310505|RRULE:FREQ=DAILY|EXDATE:20310505").Replace("UID:1\n", "");
        Assert.Contains("at most 2,000 repeats", Refusal(string.Concat(Enumerable.Repeat(series, 2_001))).Message);
    }

    [Fact]
    public async Task Our_export_gives_back_the_stored_rule_unless_another_program_has_changed_the_RRULE()
    {
        await using var app = await TestStore.StartAsync();
        await app.DoAsync(new AddTodos(
            new NewTodo(Guid.NewGuid(), "A") { Due = Due.On(new(2031, 1, 31)), Rule = "FREQ=MONTHLY" }));
        var export = Encoding.UTF8.GetString(await app.ExportAsync("ics"));
        var changed = export.Replace("\nRRULE:FREQ=MONTHLY;BYMONTHDAY=-1", "\nRRULE:FREQ=DAILY");

        Assert.Equal(["Inbox/A due 2031-01-31 FREQ=MONTHLY"], Read(export).Lines());
        Assert.Equal(["Inbox/A due 2031-01-31 FREQ=DAILY"], Read(changed).Lines());
    }

    private static string Todo(string lines) =>
        $"BEGIN:VTODO\nUID:1\nSUMMARY:A\n{lines.Replace('|', '\n')}\nEND:VTODO\n";

    /// <summary>The first four dues, if each round is ticked on its day.</summary>
    private static string Rounds(string calendar)
    {
        var todo = Assert.Single(Read(calendar).Command.Todos).Todo;
        var repeat = new Repeat(todo.Rule!, todo.RepeatStart ?? todo.Due!);
        List<Due> dues = [todo.Due!];
        while (dues.Count < 4 && Recurrence.Next(repeat, dues[^1], 0, dues[^1].Date) is { } next)
            dues.Add(next);
        return string.Join(' ', dues.Select(due => due.ToString()[5..10]));
    }
}
