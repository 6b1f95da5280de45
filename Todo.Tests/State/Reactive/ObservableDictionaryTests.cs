using Todo.State.Reactive;

namespace Todo.Tests.State.Reactive;

public sealed class ObservableDictionaryTests
{
    private readonly ReactiveGraph _graph = new();

    [Fact]
    public void Each_reader_runs_only_when_what_it_read_has_changed()
    {
        var stock = _graph.Dictionary<string, int>();
        var milk = _graph.Record(() => stock.TryGetValue("milk", out var amount) ? amount : -1);
        var hasMilk = _graph.Record(() => stock.ContainsKey("milk"));
        var keys = _graph.Record(() => string.Join(' ', stock.Keys));
        var (count, total) = (_graph.Record(() => stock.Count), _graph.Record(() => stock.Values.Sum()));

        stock["milk"] = 0;
        stock["milk"] = 2;
        stock["milk"] = 2;
        stock.Add("eggs", 6);
        stock.Remove("milk");
        stock.Clear();

        Assert.Equal([-1, 0, 2, -1], milk);
        Assert.Equal([false, true, false], hasMilk);
        Assert.Equal(["", "milk", "milk eggs", "eggs", ""], keys);
        Assert.Equal([0, 1, 2, 1, 0], count);
        Assert.Equal([0, 0, 2, 8, 6, 0], total);
    }

    [Fact]
    public void Swapping_one_key_for_another_in_a_batch_changes_the_keys()
    {
        var stock = _graph.Dictionary<string, int>([new("milk", 1)]);
        var keys = _graph.Record(() => stock.Keys.Single());

        _graph.Batch(() =>
        {
            stock.Remove("milk");
            stock["eggs"] = 1;
        });

        Assert.Equal(["milk", "eggs"], keys);
    }

    [Fact]
    public void Keys_and_values_are_compared_by_their_comparers()
    {
        var anyCase = StringComparer.OrdinalIgnoreCase;
        var stock = _graph.Dictionary<string, string>([new("milk", "some")], comparer: anyCase, keyComparer: anyCase);
        var seen = _graph.Record(() => stock["Milk"]);

        stock["MILK"] = "SOME";
        stock["MILK"] = "none";

        Assert.Equal(["some", "none"], seen);
    }

    [Fact]
    public void A_refused_change_or_read_leaves_the_dictionary_as_it_was()
    {
        var stock = _graph.Dictionary<string, int>([new("milk", 1)], "stock");
        var seen = _graph.Record(() => stock.Single().Value);

        Assert.Throws<ArgumentException>(() => stock.Add("milk", 2));
        Assert.Throws<InvalidOperationException>(() => _graph.Computed(() => stock.Remove("milk")).Value);
        Assert.False(((IDictionary<string, int>)stock).Remove(KeyValuePair.Create("milk", 2)));
        Assert.Equal("'stock' has no key 'eggs'.", Assert.Throws<KeyNotFoundException>(() => stock["eggs"]).Message);

        Assert.Equal([1], seen);
        Assert.Equal(1, stock["milk"]);
    }

    [Fact]
    public void The_listener_sees_changes_that_nothing_observes()
    {
        var stock = _graph.Dictionary<string, int>([new("milk", 1)], "stock");
        List<string> heard = [];
        using var listening = _graph.Listen(e => heard.Add($"{e.Node.Name}: {e.Before}>{e.After}"));

        stock["milk"] = 2;
        stock.Remove("milk");

        Assert.Equal(["stock: [milk, 1]>[milk, 2]", "count of stock: 1>0", "stock: [milk, 2]>"], heard);
    }
}
