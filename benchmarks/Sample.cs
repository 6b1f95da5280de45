using Todo.State.Lists;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Benchmarks;

/// <summary>The same made-up todos on every run.</summary>
internal static class Sample
{
    private static readonly string[] Verbs =
        ["Buy", "Call", "Write", "Fix", "Plan", "Read", "Send", "Book", "Clean", "Review"];

    private static readonly string[] Things =
        ["the milk", "the café", "the report", "the bicycle", "the trip", "the invoice", "the dentist", "the garden"];

    private static readonly string[] Whens =
        ["before the meeting", "for the weekend", "with the neighbours", "after work", "in town"];

    public static IEnumerable<string> Titles(int count)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count).Select(number => $"{Any(Verbs)} {Any(Things)} {Any(Whens)} {number}");

        string Any(string[] words) => words[random.Next(words.Length)];
    }

    public static Workspace Workspace(int count)
    {
        var list = new TodoList { Id = Guid.NewGuid(), Name = "Inbox", IsDefault = true, OwnerId = Access.FirstUser };
        var todos = Titles(count).Select((title, order) =>
            new TodoItem { Id = Guid.NewGuid(), ListId = list.Id, Title = title, Order = order });
        return State.Snapshots.Workspace.Of(Access.FirstUser, 1, [ListSnapshot.Of(list, todos)]);
    }
}

/// <summary>A folder that is removed with all that it holds.</summary>
internal sealed class Scratch : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("todo-benchmark-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
