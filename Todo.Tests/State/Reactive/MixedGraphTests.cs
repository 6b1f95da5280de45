using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class MixedGraphTests
{
    private readonly ReactiveGraph _mine = new();
    private readonly ReactiveGraph _other = new();

    [Fact]
    public void Every_kind_of_read_of_another_graph_is_an_error_that_says_what_to_do()
    {
        var number = _other.Observable(1, "theirs");
        var (list, dictionary) = (_other.List([1], "theirs"), _other.Dictionary<int, int>([new(1, 1)], "theirs"));
        Func<object>[] reads =
        [
            () => number.Value,
            () => _other.Computed(() => 1, "theirs").Value,
            () => _other.ComputedMap((int key) => key, "theirs")[1],
            () => _other.ObservableLookup((int key) => key, "theirs")[1],
            () => list[0],
            () => list.Count,
            () => list.Contains(1),
            () => list.GetEnumerator(),
            () => dictionary[1],
            () => dictionary.ContainsKey(1),
            () => dictionary.Keys,
            () => dictionary.Values,
        ];

        Assert.All(reads, read =>
        {
            const string Message = "^'mine' read '.*theirs.*', which belongs to another graph.*Untracked";
            Assert.Matches(Message, Refusal(() => _ = _mine.Computed(read, "mine").Value));
            Assert.Matches(Message, Refusal(() => _mine.Autorun(() => read(), "mine")));
            Assert.Matches(Message, Refusal(() => _mine.Autorun(() => _other.Batch(() => read()), "mine")));
            Assert.Empty(_mine.Autorun(() => _mine.Untracked(read)).Sources);
            Assert.Empty(_mine.Autorun(() => _other.Untracked(read)).Sources);
        });
    }

    [Fact]
    public void A_reaction_may_set_a_value_of_another_graph_whose_reactions_then_run_apart_from_it()
    {
        var (source, copy, extra) = (_mine.Observable(1), _other.Observable(0), _mine.Observable(0));
        var seen = _other.Record(() => copy.Value);
        _other.Settled += () => _ = copy.Value + extra.Value;
        using var listening = _other.Listen(happened => _ = copy.Value + extra.Value);
        using var bridge = _mine.Autorun(() => copy.Value = source.Value);

        source.Value = 2;

        Assert.Equal([0, 1, 2], seen);
        Assert.Equal([source], bridge.Sources);
    }

    [Fact]
    public void A_computed_value_may_not_set_a_value_of_another_graph()
    {
        var number = _other.Observable(0, "number");

        var message = Refusal(() => _ = _mine.Computed(() => number.Value = 1, "sneaky").Value);

        Assert.Contains("'sneaky' tried to set 'number'", message);
        Assert.Equal(0, number.Value);
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidOperationException>(action).Message;
}
