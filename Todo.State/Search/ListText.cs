using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.State.Search;

/// <summary>
/// One snapshot's todos as a few long runs of bytes, open todos first, so that a search is one vectorised scan.
/// </summary>
internal sealed class ListText
{
    private const int RunBytes = 1 << 20;

    private readonly List<(byte[] Text, int[] Starts, TodoItem[] Todos)> _runs = [];

    public ListText(ListSnapshot list)
    {
        List = list;
        var (text, starts, todos) = (new List<byte>(), new List<int>(), new List<TodoItem>());
        foreach (var todo in list.InOrder().OrderBy(todo => todo.Completed))
        {
            starts.Add(text.Count);
            todos.Add(todo);
            text.AddRange(SearchText.Of(todo));
            if (text.Count >= RunBytes)
                EndRun();
        }

        EndRun();

        void EndRun()
        {
            _runs.Add(([.. text], [.. starts, text.Count], [.. todos]));
            text.Clear();
            starts.Clear();
            todos.Clear();
        }
    }

    public ListSnapshot List { get; }

    public IEnumerable<TodoItem> Find(byte[][] terms)
    {
        foreach (var (text, starts, todos) in _runs)
        {
            for (var next = 0; text.AsSpan(starts[next]).IndexOf(terms[0]) is >= 0 and var offset;)
            {
                var found = starts.AsSpan().BinarySearch(starts[next] + offset);
                var index = found < 0 ? ~found - 1 : found;
                next = index + 1;
                if (SearchText.Matches(text.AsSpan(starts[index]..starts[next]), terms.AsSpan(1)))
                    yield return todos[index];
            }
        }
    }
}
