using System.Runtime.CompilerServices;
using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class ReactiveGraphTests
{
    private readonly ReactiveGraph _graph = new();

    [Fact]
    public void A_diamond_runs_each_node_once_and_never_shows_a_mix_of_old_and_new()
    {
        var (runs, seen) = (0, new List<string>());
        var top = _graph.Observable(1);
        var left = _graph.Computed(() => top.Value * 10);
        var right = _graph.Computed(() => top.Value * 100);
        var bottom = _graph.Computed(() => $"{left.Value}+{right.Value} in run {++runs}");
        using var reaction = _graph.Autorun(() => seen.Add(bottom.Value));

        top.Value = 2;

        Assert.Equal(["10+100 in run 1", "20+200 in run 2"], seen);
    }

    [Fact]
    public void Dependencies_follow_the_last_run()
    {
        var useLeft = _graph.Observable(true);
        var (left, right) = (_graph.Observable("left 1"), _graph.Observable("right 1"));
        var seen = _graph.Record(() => useLeft.Value ? left.Value : right.Value);

        right.Value = "right 2";
        useLeft.Value = false;
        left.Value = "left 2";
        right.Value = "right 3";

        Assert.Equal(["left 1", "right 2", "right 3"], seen);
    }

    [Fact]
    public void A_branch_that_is_no_longer_taken_is_not_computed()
    {
        var runs = 0;
        var divisor = _graph.Observable(2);
        var isZero = _graph.Computed(() => divisor.Value == 0);
        var quotient = _graph.Computed(() => ++runs * 10 / divisor.Value);
        var seen = _graph.Record(() => isZero.Value ? -1 : quotient.Value);

        divisor.Value = 0;

        Assert.Equal([5, -1], seen);
        Assert.Equal(1, runs);
    }

    [Fact]
    public void Reading_an_absent_key_subscribes_to_its_arrival_and_to_no_other_key()
    {
        Dictionary<string, string> items = [];
        var map = _graph.ObservableLookup<string, string?>(items.GetValueOrDefault);
        var seen = _graph.Record(() => map["milk"]);

        (items["bread"], items["milk"]) = ("1 loaf", "2 litres");
        map.Refresh("bread");
        Assert.Equal([null], seen);

        map.Refresh("milk");
        Assert.Equal([null, "2 litres"], seen);
    }

    [Fact]
    public void An_unobserved_computed_value_does_no_work_and_is_still_right_when_read()
    {
        var runs = 0;
        var number = _graph.Observable(1);
        var doubled = _graph.Computed(() => (++runs, number.Value * 2).Item2);

        number.Value = 2;
        Assert.Equal(0, runs);
        Assert.Equal(4, doubled.Value);

        number.Value = 3;
        Assert.Equal((1, 0), (runs, number.ObserverCount));
        Assert.Equal(6, doubled.Value);
    }

    [Fact]
    public void An_observed_computed_value_is_cached()
    {
        var runs = 0;
        var counted = _graph.Computed(() => ++runs);
        _graph.Record(() => counted.Value);

        Assert.Equal([1, 1], [counted.Value, counted.Value]);
    }

    [Fact]
    public void An_equal_result_stops_the_wave()
    {
        var (parityRuns, wordRuns) = (0, 0);
        var number = _graph.Observable(1);
        var parity = _graph.Computed(() => (++parityRuns, number.Value % 2).Item2);
        var word = _graph.Computed(() => (++wordRuns, parity.Value == 0 ? "even" : "odd").Item2);
        var seen = _graph.Record(() => word.Value);

        number.Value = 3;
        number.Value = 3;

        Assert.Equal((2, 1), (parityRuns, wordRuns));
        Assert.Equal(["odd"], seen);
    }

    [Fact]
    public void A_batch_runs_a_reaction_once_when_the_outermost_one_ends()
    {
        var (a, b) = (_graph.Observable(1), _graph.Observable(1));
        var sum = _graph.Computed(() => a.Value + b.Value);
        var seen = _graph.Record(() => sum.Value);

        _graph.Batch(() =>
        {
            _graph.Batch(() => a.Value = 10);
            Assert.Equal(11, sum.Value);
            b.Value = 20;
            Assert.Equal([2], seen);
        });

        Assert.Equal([2, 30], seen);
    }

    [Fact]
    public void Disposal_frees_everything()
    {
        var number = _graph.Observable(1);
        var map = _graph.ObservableLookup((int key) => key * key);

        var captured = ObserveAndDispose(number, map);
        GC.Collect();

        Assert.Equal((0, 0), (number.ObserverCount, map.ObservedKeyCount));
        Assert.False(captured.IsAlive);
    }

    [Fact]
    public void A_reaction_may_dispose_itself()
    {
        var (runs, number) = (0, _graph.Observable(0));
        Reaction? reaction = null;
        reaction = _graph.Autorun(() =>
        {
            reaction?.Dispose();
            runs += 1 + (0 * number.Value);
        });

        number.Value = 1;
        number.Value = 2;

        Assert.Equal((2, 0), (runs, number.ObserverCount));
    }

    [Fact]
    public void One_throwing_reaction_does_not_stop_the_rest_and_runs_again_itself()
    {
        var divisor = _graph.Observable(1);
        var quotient = _graph.Computed(() => 10 / divisor.Value);
        var (first, second) = (_graph.Record(() => quotient.Value), _graph.Record(() => divisor.Value));

        var error = Assert.Throws<AggregateException>(() => divisor.Value = 0);
        divisor.Value = 5;

        Assert.IsType<DivideByZeroException>(error.InnerException);
        Assert.Equal([10, 2], first);
        Assert.Equal([1, 0, 5], second);
    }

    [Fact]
    public void A_handler_takes_the_errors_of_reactions()
    {
        List<Exception> errors = [];
        _graph.ReactionFailed += errors.Add;
        var divisor = _graph.Observable(1);
        _graph.Record(() => 10 / divisor.Value);

        divisor.Value = 0;

        Assert.IsType<DivideByZeroException>(Assert.Single(errors));
    }

    [Fact]
    public void A_cycle_of_computed_values_is_a_clear_error_until_it_is_broken()
    {
        var closed = _graph.Observable(true);
        Computed<int> egg = null!;
        var hen = _graph.Computed(() => closed.Value ? egg.Value : 1, "hen");
        egg = _graph.Computed(() => hen.Value + 1, "egg");

        Assert.Contains("'egg' depends on itself", Assert.Throws<InvalidOperationException>(() => egg.Value).Message);
        closed.Value = false;
        Assert.Equal(2, egg.Value);
    }

    [Fact]
    public void A_reaction_that_keeps_changing_what_it_reads_is_stopped_with_a_clear_error()
    {
        var number = _graph.Observable(0);

        var error = Assert.Throws<AggregateException>(() => _graph.Autorun(() => number.Value++, "counter"));

        Assert.Contains("'counter' is in a cycle", error.Message);
        Assert.Equal((101, 0), (number.Value, number.ObserverCount));
    }

    [Fact]
    public void A_computed_value_may_not_set_an_observable()
    {
        var number = _graph.Observable(0, "number");
        var sneaky = _graph.Computed(() => number.Value = 1, "sneaky");
        var sneakier = _graph.Computed(() => _graph.Untracked(() => number.Value = 1), "sneaky");

        Assert.All([sneaky, sneakier], computed => Assert.Contains(
            "'sneaky' tried to set 'number'. Set it from a reaction",
            Assert.Throws<InvalidOperationException>(() => computed.Value).Message));
        Assert.Equal(0, number.Value);
    }

    [Fact]
    public void Both_ends_of_an_observed_cycle_recover_when_it_is_broken()
    {
        var closed = _graph.Observable(true);
        Computed<int> hen = null!;
        var egg = _graph.Computed(() => closed.Value ? hen.Value : 1);
        hen = _graph.Computed(() => egg.Value + 1);
        _graph.Record(() => Record.Exception(() => egg.Value));
        var seen = _graph.Record(() => Record.Exception(() => hen.Value) is null ? hen.Value : -1);

        closed.Value = false;
        closed.Value = true;
        closed.Value = false;

        Assert.Equal([-1, 2, -1, 2], seen);
    }

    [Fact]
    public void A_recursion_without_end_is_an_error_and_leaves_the_graph_usable()
    {
        var last = _graph.Observable(int.MaxValue);
        ComputedMap<int, int> steps = null!;
        steps = _graph.ComputedMap((int from) => from == last.Value ? 0 : steps[from + 1] + 1);

        var error = ErrorOnSmallStack(() => _ = steps[0]);
        last.Value = 10;

        Assert.IsType<InsufficientExecutionStackException>(error);
        Assert.Equal((10, 0), (steps[0], last.ObserverCount));
    }

    [Fact]
    public void A_long_chain_whose_every_link_is_observed_needs_no_deep_stack()
    {
        var (start, last) = (_graph.Observable(0), 0);
        ComputedMap<int, int> balance = null!;
        balance = _graph.ComputedMap((int row) => row == 0 ? start.Value : balance[row - 1] + 1);
        foreach (var row in Enumerable.Range(0, 20_000))
            _graph.Autorun(() => last = balance[row]);

        Assert.Null(ErrorOnSmallStack(() => start.Value = 1));
        Assert.Equal(20_000, last);
    }

    [Fact]
    public void A_comparer_measures_from_the_last_result_that_counted_as_a_change()
    {
        var number = _graph.Observable(0);
        var near = EqualityComparer<int>.Create((a, b) => Math.Abs(a - b) < 2);
        var rough = _graph.Computed(() => number.Value, "rough", near);
        var seen = _graph.Record(() => rough.Value);

        for (var i = 1; i <= 5; i++)
            number.Value = i;

        Assert.Equal([0, 2, 4], seen);
    }

    [Fact]
    public void A_steady_update_allocates_nothing_even_when_dependencies_switch()
    {
        var (number, extra, total) = (_graph.Observable(0), _graph.Observable(1), 0);
        var (even, odd) = (_graph.Computed(() => number.Value), _graph.Computed(() => number.Value));
        _graph.Autorun(() => total += number.Value % 2 == 0 ? even.Value : odd.Value * extra.Value);
        (number.Value, number.Value) = (1, 2);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 3; i <= 100; i++)
            number.Value = i;
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((5050, 0), (total, allocated));
    }

    private static Exception? ErrorOnSmallStack(Action action)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(action), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        return error;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference ObserveAndDispose(Observable<int> number, ObservableLookup<int, int> map)
    {
        List<int> seen = [];
        var squares = _graph.ComputedMap((int offset) => map[number.Value + offset]);
        using var reaction = _graph.Autorun(() => seen.Add(squares[1]));
        number.Value = 2;
        Assert.Equal([4, 9], seen);
        Assert.Equal((1, 1), (number.ObserverCount, map.ObservedKeyCount));
        return new(seen);
    }
}
