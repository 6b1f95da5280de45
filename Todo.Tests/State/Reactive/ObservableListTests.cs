using System.Runtime.CompilerServices;
using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class ObservableListTests
{
    private readonly ReactiveGraph _graph = new();

    [Fact]
    public void Each_reader_runs_only_when_what_it_read_has_changed()
    {
        var list = _graph.List(["a", "b"]);
        var (first, second) = (_graph.Record(() => list[0]), _graph.Record(() => list[1]));
        var (count, all) = (_graph.Record(() => list.Count), _graph.Record(() => string.Concat(list)));

        list[1] = "c";
        list[1] = "c";
        list.Add("d");
        list.Insert(0, "a");
        Assert.True(list.Remove("c"));
        Assert.False(list.Remove("c"));

        Assert.Equal(["a"], first);
        Assert.Equal(["b", "c", "a"], second);
        Assert.Equal([2, 3, 4, 3], count);
        Assert.Equal(["ab", "ac", "acd", "aacd", "aad"], all);
    }

    [Fact]
    public void Reading_past_the_end_throws_and_subscribes_to_that_index()
    {
        var list = _graph.List<int>();
        var seen = _graph.Record(() => Record.Exception(() => list[1])?.GetType());

        list.Add(0);
        list.Add(0);
        list.Clear();

        Assert.Equal([typeof(ArgumentOutOfRangeException), null, typeof(ArgumentOutOfRangeException)], seen);
    }

    [Fact]
    public void A_reaction_that_changes_a_list_does_not_depend_on_it()
    {
        var list = _graph.List([1]);
        using var reaction = _graph.Autorun(() =>
        {
            list.Add(2);
            list.Remove(1);
            list[0] = 3;
        });

        Assert.Empty(reaction.Sources);
        Assert.Equal([3], list);
    }

    [Fact]
    public void A_computed_value_may_not_change_a_list()
    {
        var list = _graph.List([1], "numbers");
        Action[] changes = [() => list.Add(2), () => list[0] = 2, () => list.RemoveAt(0), list.Clear];

        Assert.All(changes, change => Assert.Contains(
            "tried to set 'numbers'",
            _graph.Computed(() => Assert.Throws<InvalidOperationException>(change)).Value.Message));
        Assert.Equal([1], list);
    }

    [Fact]
    public void The_listener_sees_changes_whether_or_not_they_are_observed()
    {
        var list = _graph.List(["a"], "letters");
        _graph.Record(() => list[0]);
        List<string> heard = [];
        using var listening = _graph.Listen(e => heard.Add($"{e.Node.Name}{e.Node.Key}: {e.Before}>{e.After}"));

        list.Add("b");
        list[0] = "c";

        Assert.Equal(["count of letters: 1>2", "letters: >b", "letters0: a>c", "letters: a>c", "autorun: >"], heard);
    }

    [Fact]
    public void Nothing_is_kept_for_an_index_that_is_no_longer_observed()
    {
        var list = _graph.List([1]);

        var node = ObserveAndDispose(list);
        GC.Collect();

        Assert.False(node.IsAlive);
        GC.KeepAlive(list);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference ObserveAndDispose(ObservableList<int> list)
    {
        using var reaction = _graph.Autorun(() => _ = list[0]);
        return new(Assert.Single(reaction.Sources));
    }
}
