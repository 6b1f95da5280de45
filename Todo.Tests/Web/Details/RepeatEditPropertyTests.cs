using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Repeats;
using Todo.State.Todos;
using Todo.Web.Actions;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.Web.Details;

/// <summary>Edits of random series that are under way, as the details panel and the HTTP API send them.</summary>
public sealed class RepeatEditPropertyTests : IAsyncLifetime
{
    private const int Cases = 40;
    private const int Compared = 9;

    private static readonly DateOnly Today = new(2031, 1, 24);

    private readonly Random _random = new(12);
    private TestStore _app = null!;

    public async Task InitializeAsync() => _app = await TestStore.StartAsync(ClockAt("2031-01-24"));

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public Task A_new_interval_counts_from_the_round_and_keeps_days_and_end() => ForEachAsync(async todo =>
    {
        var (rule, interval) = (RuleOf(todo), _random.Next(1, 6));
        var edited = await EditAsync(todo, _random.Next(2) == 0
            ? new EditRepeat(todo.Id) { Interval = interval }
            : new EditTodos(todo.Id) { Rule = (rule with { Interval = interval }).ToString() });

        // The oracle: the same days, spelled out, in a series that starts with this round.
        var days = RuleDates.WithDaysOf(RuleDates.Moved(todo.Repeat!.Start.Date, -rule.Offset), rule);
        var fresh = (todo.Repeat.From == RepeatFrom.Due ? days : rule) with { Interval = interval, Count = null };
        var expected = Dues(todo with { Repeat = new(fresh.ToString(), todo.Due!, todo.Repeat.From) });
        Assert.Equal(rule.Count is null ? expected : expected.Take(Dues(edited).Count), Dues(edited));
        Assert.Equal(RoundsLeft(todo), RoundsLeft(edited));
    });

    [Fact]
    public Task A_new_time_changes_the_time_of_every_round_and_no_date() => ForEachAsync(async todo =>
    {
        TimeOnly? time = _random.Next(4) == 0 ? null : new(_random.Next(24), 15);
        var edited = await EditAsync(todo, new SetDueTime(todo.Id, time));

        Assert.Equal(Dues(todo).Select(due => (due.Date, time)), Dues(edited).Select(due => (due.Date, due.Clock)));
    });

    [Fact]
    public Task A_new_end_only_cuts_the_series_short() => ForEachAsync(async todo =>
    {
        var endless = await EditAsync(todo, new EditRepeat(todo.Id) { End = RepeatEnd.Never });
        Assert.Equal(Dues(todo), Dues(endless).Take(Dues(todo).Count));

        var until = todo.Due!.Date.AddDays(_random.Next(200));
        var ending = await EditAsync(todo, new EditRepeat(todo.Id) { End = RepeatEnd.OnDate, Until = until });
        Assert.Equal(Dues(endless).Where(due => due.Date <= until), Dues(ending));

        var counted = await EditAsync(todo, new EditRepeat(todo.Id) { End = RepeatEnd.AfterCount, Count = 4 });
        Assert.Equal(Dues(endless).Take(Dues(counted).Count), Dues(counted));
        Assert.Equal(4, RoundsLeft(counted));
    });

    [Fact]
    public Task Every_edit_keeps_the_parts_that_it_does_not_name() => ForEachAsync(async todo =>
    {
        var (edit, _) = EditAndItsOpposite(todo);
        var edited = await EditAsync(todo, edit);

        var (was, now) = (RuleOf(todo), RuleOf(edited));
        Assert.Equal(was.Except.ToArray(), now.Except);
        Assert.Equal(was.Offset, now.Offset);
        if (edit is not EditRepeat { End: not null })
            Assert.Equal((was.LastDate, RoundsLeft(todo)), (now.LastDate, RoundsLeft(edited)));
        if (edit is not (EditRepeat { Interval: not null } or EditTodos { Rule.IsSet: true }))
            Assert.Equal(was.Interval, now.Interval);
        if (edit is not SetDueTime)
            Assert.All(Dues(edited), due => Assert.Equal(todo.Due!.Clock, due.Clock));
        if (edit is not (SetDueDate or EditRepeat { AddDay: not null } or EditRepeat { RemoveDay: not null }
            or EditRepeat { Monthly: not null }))
        {
            Assert.Equal(todo.Due!.Date, edited.Due!.Date);
        }
    });

    [Fact]
    public Task An_edit_that_is_taken_back_leaves_the_series_as_it_was() => ForEachAsync(async todo =>
    {
        for (var i = 0; i < 5; i++)
        {
            var (edit, opposite) = EditAndItsOpposite(todo);
            await EditAsync(todo, edit);
            var after = await EditAsync(todo, opposite);

            Assert.True(Dues(todo).SequenceEqual(Dues(after)), $"{edit} gave {after.Repeat}, due {after.Due}");
            todo = after;
        }
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_day_that_February_lacks_outlasts_an_edit_that_is_taken_back(bool movesDue)
    {
        var id = await _app.AddAsync(New("Rent") with { Due = On("2031-01-31"), Rule = "FREQ=MONTHLY;COUNT=3" });
        await _app.DoAsync(new SetCompleted(id, true));
        Command[] edits = movesDue
            ? [.. new[] { 20, 25, 28 }.Select(day => new SetDueDate(id, new(2031, 2, day)))]
            : [.. new[] { RepeatFrom.Completion, RepeatFrom.Due }.Select(by => new EditTodos(id) { RepeatFrom = by })];

        foreach (var edit in edits)
            await _app.DoAsync(edit);

        Assert.Equal([On("2031-02-28"), On("2031-03-31")], Dues(_app.Store.Find(id)!));
    }

    [Fact]
    public Task Unticking_the_last_round_leaves_the_series_as_it_was() => ForEachAsync(async todo =>
    {
        var records = _app.Store.State.Todos.Count();
        var changes = (await _app.Store.SetCompletedAsync(todo.Id, true)).Changes;
        await _app.DoAsync(new SetCompleted(changes.Todos.Single(change => change.After!.Completed).Latest.Id, false));

        Assert.Equal(Dues(todo), Dues(_app.Store.Find(todo.Id)!));
        Assert.Equal(records, _app.Store.State.Todos.Count());
    });

    private static RuleParts RuleOf(TodoItem todo) => RuleReader.Read(todo.Repeat!.Rule);

    /// <summary>The dues of the current round and the next ones, if each is ticked on its day.</summary>
    private static List<Due> Dues(TodoItem todo, int most = Compared)
    {
        List<Due> dues = [];
        for (var due = todo.Due; due is not null && dues.Count < most;)
        {
            dues.Add(due);
            due = Recurrence.Next(todo.Repeat!, due, todo.Round + dues.Count - 1, due.Date);
        }

        return dues;
    }

    /// <summary>Counted by ticking, with the excepted dates, which use up a count, put back.</summary>
    private static int? RoundsLeft(TodoItem todo) => RuleOf(todo) is { Count: not null } rule
        ? Dues(todo with { Repeat = todo.Repeat! with { Rule = (rule with { Except = [] }).ToString() } }, 99).Count
        : null;

    private async Task ForEachAsync(Func<TodoItem, Task> check)
    {
        for (var i = 0; i < Cases; i++)
        {
            var todo = await AnySeriesAsync();
            var error = await Record.ExceptionAsync(() => check(todo));
            Assert.True(error is null, $"{todo.Repeat}, due {todo.Due} in round {todo.Round}: {error?.Message}");
        }
    }

    private async Task<TodoItem> EditAsync(TodoItem todo, Command edit)
    {
        await _app.DoAsync(edit);
        return _app.Store.Find(todo.Id)!;
    }

    private async Task<TodoItem> AnySeriesAsync()
    {
        var day = Any<DateOnly>(
            Today, Today.AddDays(_random.Next(40)), new(2031, 1, _random.Next(28, 32)), new(2032, 2, 29));
        var pattern = RuleReader.Read(Any(
            "FREQ=DAILY", "FREQ=WEEKLY", "FREQ=WEEKLY;BYDAY=TH", "FREQ=WEEKLY;BYDAY=MO,TH",
            "FREQ=WEEKLY;BYDAY=TU,FR,SU",
            "FREQ=MONTHLY", "FREQ=MONTHLY", "FREQ=MONTHLY;BYMONTHDAY=-1", "FREQ=MONTHLY;BYMONTHDAY=8",
            "FREQ=MONTHLY;BYDAY=2TU", "FREQ=MONTHLY;BYDAY=-1FR", "FREQ=MONTHLY;BYMONTHDAY=1,15", "FREQ=YEARLY",
            "FREQ=MONTHLY;BYDAY=1MO;X-OFFSET=2", "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1"));
        var first = Recurrence.First(pattern.ToString(), day)!.Value;
        var rule = pattern with { Interval = Any(1, 1, 2, 3) };
        var later = RuleDates.From(rule, first, first).Take(9).ToList();
        rule = Any(rule, rule with { Count = _random.Next(5, 9) }, rule with { LastDate = later[^1] });
        rule = Any(rule, rule, rule with { Except = [later[5]] });

        var id = await _app.AddAsync(New("Repeat") with
        {
            Due = Any(Due.On(first), Due.At(first, new(9, 30), "UTC")),
            Rule = rule.ToString(),
            RepeatFrom = Any(RepeatFrom.Due, RepeatFrom.Due, RepeatFrom.Due, RepeatFrom.Completion),
        });
        for (var ticks = _random.Next(4); ticks > 0; ticks--)
            await _app.DoAsync(new SetCompleted(id, true) { GivenAt = Noon(_app.Store.Find(id)!.Due!.Date) });
        return _app.Store.Find(id) is { Completed: false } todo ? todo : await AnySeriesAsync();

        static DateTimeOffset Noon(DateOnly date) => new(date, new(12, 0), TimeSpan.Zero);
    }

    private (Command Edit, Command Opposite) EditAndItsOpposite(TodoItem todo)
    {
        var (repeat, due, rule, edit) = (todo.Repeat!, todo.Due!, RuleOf(todo), new EditRepeat(todo.Id));
        var (interval, day) = (_random.Next(1, 6), (DayOfWeek)_random.Next(7));
        var end = rule.Count is not null ? RepeatEnd.AfterCount
            : rule.Until is null ? RepeatEnd.Never : RepeatEnd.OnDate;
        List<(Command, Command)> edits =
        [
            (edit with { Interval = interval }, edit with { Interval = rule.Interval }),
            (edit with { End = (RepeatEnd)_random.Next(3) }, edit with { End = end }),
            (new SetDueTime(todo.Id, new(_random.Next(24), 0)), new SetDueTime(todo.Id, due.Clock)),
            (
                new EditTodos(todo.Id) { Rule = (rule with { Interval = interval }).ToString() },
                new EditTodos(todo.Id) { Rule = repeat.Rule }),
        ];

        var other = repeat.From == RepeatFrom.Due ? RepeatFrom.Completion : RepeatFrom.Due;
        var moved = due.Date.AddDays(_random.Next(-9, 9));
        edits.Add((new SetDueDate(todo.Id, moved), new SetDueDate(todo.Id, due.Date)));
        edits.Add((new EditTodos(todo.Id) { RepeatFrom = other }, new EditTodos(todo.Id) { RepeatFrom = repeat.From }));

        if (RepeatPlan.From(repeat) is not { } plan)
            return Any([.. edits]);

        edits.Add((edit with { Unit = (RepeatUnit)_random.Next(4) }, edit with { Unit = plan.Unit }));
        var (add, remove) = (edit with { AddDay = day }, edit with { RemoveDay = day });
        (Command, Command)? ofDays = plan.Unit switch
        {
            RepeatUnit.Week => RepeatForm.DaysOf(plan, repeat).Has(day) ? (remove, add) : (add, remove),
            RepeatUnit.Month =>
                (edit with { Monthly = (MonthlyMode)_random.Next(4) }, edit with { Monthly = plan.Monthly }),
            _ => null,
        };
        return _random.Next(3) == 0 && ofDays is { } chosen ? chosen : Any([.. edits]);
    }

    private T Any<T>(params T[] values) => values[_random.Next(values.Length)];
}
