using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

/// <summary>What bindings and tools build on.</summary>
public sealed class GraphBindingTests
{
    private readonly ReactiveGraph _graph = new();

    [Fact]
    public void A_reaction_that_its_owner_runs_is_told_once_until_it_is_tracked_again()
    {
        var (number, told) = (_graph.Observable(0), new List<string>());
        using var reaction = _graph.Reaction(_ => told.Add($"invalidated at {number.Value}"));
        _graph.Settled += () => told.Add("settled");
        reaction.Track(() => _ = number.Value);

        number.Value = 1;
        number.Value = 2;
        reaction.Track(() => _ = number.Value);
        number.Value = 3;

        Assert.Equal(["invalidated at 1", "settled", "invalidated at 3", "settled"], told);
    }

    [Fact]
    public void The_listener_is_told_why_a_reaction_runs_until_it_is_disposed()
    {
        var number = _graph.Observable(1, "number");
        var doubled = _graph.Computed(() => 2 * number.Value, "doubled");
        _graph.Record(() => doubled.Value);
        List<ReactiveEvent> heard = [];

        using (_graph.Listen(heard.Add))
            number.Value = 2;
        number.Value = 3;

        Assert.Equal(["number: 1>2", "doubled: 2>4", "autorun: >"], heard.Select(Describe));
        Assert.Equal([[], [heard[0]], [heard[1]]], heard.Select(happened => happened.Causes.ToArray()));
    }

    [Fact]
    public void The_listener_is_told_when_a_computed_value_throws_and_when_it_recovers()
    {
        var divisor = _graph.Observable(1);
        var quotient = _graph.Computed(() => 10 / divisor.Value, "quotient");
        _graph.Record(() => Record.Exception(() => quotient.Value));
        List<ReactiveEvent> heard = [];
        using var listening = _graph.Listen(heard.Add);

        divisor.Value = 0;
        divisor.Value = 5;

        Assert.Equal(["quotient: 10>", "quotient: >2"], heard.Where(each => each.Node == quotient).Select(Describe));
    }

    [Fact]
    public void A_listener_or_a_settled_handler_that_throws_does_not_stop_the_change()
    {
        var list = _graph.List([1]);
        var seen = _graph.Record(() => (list.Count, list[0]));
        using var listening = _graph.Listen(_ => throw new FormatException("listener"));
        _graph.Settled += () => throw new FormatException("settled");

        var error = Assert.Throws<AggregateException>(() => list.Insert(0, 2));

        Assert.Equal(["listener", "settled"], error.InnerExceptions.Select(each => each.Message).Distinct());
        Assert.Equal([(1, 1), (2, 2)], seen);
    }

    [Fact]
    public void A_listener_may_set_a_value_that_the_running_computed_value_has_read()
    {
        var (number, changes) = (_graph.Observable(0), _graph.Observable(0));
        var inner = _graph.Computed(() => number.Value);
        var outer = _graph.Computed(() => (number.Value, changes.Value, inner.Value));
        var seen = _graph.Record(() => number.Value > 0 ? outer.Value : default);
        _graph.Record(() => inner.Value);
        using var listening = _graph.Listen(happened => changes.Value += happened.Node == inner ? 1 : 0);

        number.Value = 5;

        Assert.Equal((5, 1, 5), seen[^1]);
    }

    [Fact]
    public void What_an_error_handler_sets_is_seen_in_the_same_batch()
    {
        var (divisor, message) = (_graph.Observable(1), _graph.Observable("none"));
        _graph.ReactionFailed += error => message.Value = error.GetType().Name;
        var seen = _graph.Record(() => message.Value);
        _graph.Record(() => 10 / divisor.Value);

        divisor.Value = 0;

        Assert.Equal(["none", nameof(DivideByZeroException)], seen);
    }

    private static string Describe(ReactiveEvent happened) =>
        $"{happened.Node.Name}: {happened.Before}>{happened.After}";
}
