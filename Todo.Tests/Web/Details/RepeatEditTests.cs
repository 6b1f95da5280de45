using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Rules;
using Todo.State.Todos;
using Todo.Web.Actions;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.Web.Details;

/// <summary>Edits of a repeat on Friday 25 December 2026.</summary>
public sealed class RepeatEditTests : IAsyncLifetime
{
    private TestStore _app = null!;
    private Guid _id;

    private TodoItem Todo => _app.Store.Find(_id)!;

    private EditRepeat Edit => new(_id);

    public async Task InitializeAsync() => _app = await TestStore.StartAsync(ClockAt("2026-12-25 08:00"));

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public async Task A_new_interval_counts_from_the_current_round()
    {
        await AddAsync("every monday", ticks: 2);

        await _app.DoAsync(Edit with { Interval = 3 });

        Assert.Equal(["2027-01-11", "2027-02-01", "2027-02-22"], await TickThroughAsync(3));
    }

    [Fact]
    public async Task A_time_gives_no_rounds_back()
    {
        await AddAsync("every friday 3 times", ticks: 2);

        await _app.DoAsync(new SetDueTime(_id, new(9, 0)));

        Assert.Equal(["2027-01-08T09:00:00+00:00"], await TickThroughAsync(3));
    }

    [Theory]
    [InlineData("every thursday", 0, "2026-12-28")]
    [InlineData("every thursday", 2, "2027-01-11")]
    [InlineData("every friday", 0, "2026-12-28")]
    [InlineData("every 2 weeks on friday", 0, "2027-01-04")]
    public async Task Another_weekday_takes_the_round_of_the_same_week_and_the_first_gets_it_back(
        string words, int ticks, string due)
    {
        await AddAsync(words, ticks);
        var (was, day) = (Todo, Todo.Due!.Date.DayOfWeek);

        await DoAsync(Edit with { AddDay = DayOfWeek.Monday }, Edit with { RemoveDay = day });
        Assert.Equal(On(due), Todo.Due);

        await DoAsync(Edit with { AddDay = day }, Edit with { RemoveDay = DayOfWeek.Monday });
        Assert.Equal((was.Due, was.Repeat!.Rule), (Todo.Due, Todo.Repeat!.Rule));
    }

    [Fact]
    public async Task A_round_that_was_ticked_ahead_is_not_due_again()
    {
        await AddAsync("every mon, thu", ticks: 1);

        await _app.DoAsync(Edit with { RemoveDay = DayOfWeek.Thursday });

        Assert.Equal(On("2027-01-04"), Todo.Due);
    }

    [Fact]
    public async Task The_day_of_the_month_comes_back_after_the_last_day_and_a_restart()
    {
        await AddAsync("every month on the 8th 3 times");
        var was = Todo.Repeat;
        await _app.DoAsync(Edit with { Monthly = MonthlyMode.LastDay });
        Assert.Equal(On("2027-01-31"), Todo.Due);

        await using var restarted = await TestStore.StartAsync(_app.Database, ClockAt("2026-12-25 09:00"));
        await restarted.DoAsync(Edit with { Monthly = MonthlyMode.SameDay });

        Assert.Equal(
            (On("2027-01-08"), was), restarted.Store.Find(_id) is { } todo ? (todo.Due, todo.Repeat) : default);
    }

    [Fact]
    public async Task A_postponed_round_stays_postponed_and_the_interval_counts_from_its_own_date()
    {
        await AddAsync("every month starting Jan 1");

        await DoAsync(new PostponeToDate([_id], new(2027, 1, 3)), Edit with { Interval = 2 });

        Assert.Equal(["2027-01-03", "2027-03-01"], await TickThroughAsync(2));
    }

    [Fact]
    public async Task A_time_set_from_another_zone_keeps_the_weekday_of_the_series_own_zone()
    {
        var monday = Due.At(new(2026, 12, 28), new(8, 0), "Asia/Tokyo");
        _id = await _app.AddAsync(New("Call") with { Due = monday, Rule = "FREQ=WEEKLY;BYDAY=MO;BYHOUR=8" });

        await _app.DoAsync(new SetDueTime(_id, new(23, 30)));

        Assert.Equal(["2026-12-28T08:30:00+09:00", "2027-01-04T08:30:00+09:00"], await TickThroughAsync(2));
    }

    [Fact]
    public async Task An_end_before_the_due_is_refused()
    {
        const string Rule = "FREQ=WEEKLY;UNTIL=20261227";
        await AddAsync("every monday");
        var refusal = new Refusal(
            RefusalKind.Invalid,
            "The repeat cannot end on Dec 27, 2026, before the todo is due on Dec 28, 2026.",
            "repeat");

        Assert.Equal(refusal, await _app.RefusedAsync(Edit with { End = RepeatEnd.OnDate, Until = new(2026, 12, 27) }));
        Assert.Equal(refusal, await _app.RefusedAsync(new EditTodos(_id) { Rule = Rule }));
        Assert.Equal(refusal, await _app.RefusedAsync(new AddTodos(New("New") with { Due = Todo.Due, Rule = Rule })));
    }

    [Fact]
    public async Task A_notice_says_when_a_change_of_the_due_ends_the_repeat()
    {
        await AddAsync("every monday until Jan 20");

        await _app.DoAsync(new SetDueDate(_id, new(2027, 1, 25)));
        Assert.Equal(
            "“Bins” is now due after its repeat ends, so this is its last round", _app.Store.State.Notice!.Text);

        await _app.DoAsync(new SetDueDate(_id, null));
        Assert.Equal("“Bins” has no due date now, and no longer repeats", _app.Store.State.Notice!.Text);
    }

    [Theory]
    [InlineData("every! 2 weeks on monday", "2027-01-11")]
    [InlineData("every! monday", "2027-01-04")]
    [InlineData("every! 2 weeks on mon, fri", "2027-01-08")]
    [InlineData("every! month on the 28th", "2027-01-28")]
    [InlineData("every! weekday", "2026-12-28")]
    public async Task From_completion_named_days_wait_for_the_interval(string words, string next)
    {
        await AddAsync(words, ticks: 1);

        Assert.Equal(On(next), Todo.Due);
    }

    private async Task AddAsync(string words, int ticks = 0)
    {
        await _app.QuickAddAsync($"Bins {words}");
        _id = _app.IdOf("Bins");
        await TickThroughAsync(ticks);
    }

    private async Task DoAsync(params Command[] commands)
    {
        foreach (var command in commands)
            await _app.DoAsync(command);
    }

    /// <summary>The dues of the rounds that so many ticks complete.</summary>
    private async Task<List<string>> TickThroughAsync(int ticks)
    {
        List<string> dues = [];
        while (dues.Count < ticks && !Todo.Completed)
        {
            dues.Add(Todo.Due!.ToString());
            await _app.Store.SetCompletedAsync(_id, true);
        }

        return dues;
    }
}
