using Todo.State.Dates;
using Todo.State.QuickAdd;

namespace Todo.Tests.State.QuickAdd;

/// <summary>Someone typing at 08:00 UTC on Friday 25 December 2026, in a locale that puts the day first.</summary>
internal static class Christmas
{
    public static readonly DateTimeOffset Now = new(2026, 12, 25, 8, 0, 0, TimeSpan.Zero);
    public static readonly DateOnly Today = new(2026, 12, 25);

    public static QuickAddResult Parse(string text) =>
        QuickAddParser.Parse(text, new(Now, "UTC", [], []) { Order = DayMonthOrder.DayFirst });

    /// <summary><c>2027-01-10</c> or <c>2027-01-10 17:00</c>.</summary>
    public static string? Show(Due? due) => due?.ToString().Replace('T', ' ').Replace(":00+00:00", "");
}
