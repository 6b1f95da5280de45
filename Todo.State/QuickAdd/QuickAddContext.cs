using Todo.State.Lists;

namespace Todo.State.QuickAdd;

/// <summary>What an entry is read against.</summary>
/// <param name="Now">The moment of typing.</param>
/// <param name="Zone">The IANA zone of whoever types.</param>
/// <param name="Lists">The lists that <c>+Name</c> can name.</param>
/// <param name="KeepAsText">The text of each chip that the user has turned back into text.</param>
internal sealed record QuickAddContext(
    DateTimeOffset Now, string Zone, IReadOnlyCollection<TodoList> Lists, IReadOnlyCollection<string> KeepAsText)
{
    /// <summary>The order of day and month in the locale of whoever types.</summary>
    public DayMonthOrder Order { get; init; }
}
