using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.QuickAdd;

namespace Todo.Tests.State.QuickAdd;

/// <summary>
/// Someone typing in Bogotá at 22:00 on Wednesday 9 January 2030, when it is already Thursday in UTC.
/// </summary>
internal static class Typing
{
    public const string Zone = "America/Bogota";

    public static readonly DateTimeOffset Now = new(2030, 1, 10, 3, 0, 20, TimeSpan.Zero);
    public static readonly TodoList Home = new() { Id = Guid.NewGuid(), Name = "Home" };
    public static readonly TodoList HomeRepairs = new() { Id = Guid.NewGuid(), Name = "Home Repairs" };

    public static QuickAddResult Parse(string text, params string[] keepAsText) =>
        QuickAddParser.Parse(text, new(Now, Zone, [Home, HomeRepairs], keepAsText));

    /// <summary><c>2030-01-10</c> or <c>2030-01-10 17:00</c>.</summary>
    public static string? Show(Due? due) => due?.ToString().Replace('T', ' ').Replace(":00-05:00", "");
}
