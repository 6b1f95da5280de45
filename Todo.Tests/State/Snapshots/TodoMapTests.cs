using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Tests.State.Snapshots;

public sealed class TodoMapTests
{
    [Fact]
    public void It_agrees_with_a_dictionary_and_leaves_its_earlier_selves_alone_even_when_ids_differ_in_one_bit()
    {
        var random = new Random(1);
        var oneBitIds = Enumerable.Range(0, 128).Select(bit => new Guid(BitConverter.GetBytes(UInt128.One << bit)));
        Guid[] ids = [.. oneBitIds, Guid.Empty];
        var (map, plain) = (default(TodoMap), new Dictionary<Guid, TodoItem>());
        List<(TodoMap Map, Dictionary<Guid, TodoItem> Plain)> history = [];

        for (var step = 0; step < 1000; step++)
        {
            var id = ids[random.Next(ids.Length)];
            var todo = random.Next(1000) < step ? null : new TodoItem { Id = id, ListId = default, Title = $"{step}" };
            map = map.With(id, todo);
            plain.Remove(id);
            if (todo is not null)
                plain[id] = todo;
            history.Add((map, new(plain)));
        }

        foreach (var (earlier, expected) in history)
        {
            Assert.Equal(expected.Count, earlier.Count);
            Assert.Equal(expected.Values.OrderBy(todo => todo.Id), earlier.OrderBy(todo => todo.Id));
            Assert.Equal(ids.Select(expected.GetValueOrDefault), ids.Select(earlier.Find));
        }
    }
}
