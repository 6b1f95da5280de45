using Todo.Data.Testing;
using Todo.State.Repeats;
using Todo.Tests.State;
using Todo.Web.Actions;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.Web.Details;

public sealed class RepeatEditorTests
{
    [Theory]
    [InlineData(RepeatFrom.Due)]
    [InlineData(RepeatFrom.Completion)]
    public async Task A_count_given_to_an_old_series_counts_from_now(RepeatFrom from)
    {
        await using var app = await TestStore.StartAsync(ClockAt("2031-03-01"));
        var pill = New("Pill") with { Rule = "FREQ=DAILY", Due = On("2031-03-01"), RepeatStart = On("2031-01-01") };
        var id = await app.AddAsync(pill with { Round = 59, RepeatFrom = from });

        await app.DoAsync(new EditRepeat(id) { End = RepeatEnd.AfterCount, Count = 3 });

        List<bool> ended = [];
        for (var round = 0; round < 3; round++)
        {
            await app.Store.SetCompletedAsync(id, true);
            ended.Add(app.Store.Find(id)!.Completed);
        }

        Assert.Equal([false, false, true], ended);
    }

    [Fact]
    public async Task Another_change_keeps_a_series_on_the_day_that_a_short_month_lacked()
    {
        await using var app = await TestStore.StartAsync(ClockAt("2031-02-01"));
        var id = await app.AddAsync(
            New("Rent") with { Rule = "FREQ=MONTHLY", Due = On("2031-02-28"), RepeatStart = On("2031-01-30") });

        await app.DoAsync(new EditRepeat(id) { End = RepeatEnd.OnDate, Until = new(2032, 1, 1) });
        await app.Store.SetCompletedAsync(id, true);

        Assert.Equal(On("2031-03-30"), app.Store.Find(id)!.Due);
    }
}
