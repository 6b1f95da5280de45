using System.Collections.Immutable;
using Todo.State.Todos;

namespace Todo.State.Snapshots;

/// <summary>A todo's place among its siblings.</summary>
internal readonly record struct Place(double Order, Guid Id) : IComparable<Place>
{
    public static Place Of(TodoItem todo) => new(todo.Order, todo.Id);

    public int CompareTo(Place other) => Order != other.Order ? Order.CompareTo(other.Order) : Id.CompareTo(other.Id);
}

/// <summary>One todo's live subtasks in order, and how many of them are done.</summary>
internal sealed record Branch(ImmutableSortedSet<Place> Places, int Done)
{
    public static Branch Empty { get; } = new([], 0);

    public Progress Progress => new(Done, Places.Count);
}
