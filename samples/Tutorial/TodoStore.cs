using Todo.State.Reactive;

namespace Tutorial;

public sealed record TodoItem(string Title, bool Done = false);

public sealed class TodoStore
{
    private readonly Computed<int> _done;

    public TodoStore(ReactiveGraph graph)
    {
        Todos = graph.List<TodoItem>([new("Read the tutorial"), new("Tick a todo"), new("Watch the console")], "todos");
        _done = graph.Computed(() => Todos.Count(todo => todo.Done), "done");
    }

    public ObservableList<TodoItem> Todos { get; }

    public int Done => _done.Value;
}
