using System.Text.Json;
using Todo.Data.Formats.Model;
using Todo.State.Commands;

namespace Todo.Web.Transfer;

/// <summary>How the API and the command line take the answer to a file's question.</summary>
internal static class OptionNames
{
    public static IReadOnlyDictionary<string, DateOrder> DateOrders { get; } =
        new Dictionary<string, DateOrder>(StringComparer.OrdinalIgnoreCase)
        {
            ["day-first"] = DateOrder.DayFirst,
            ["month-first"] = DateOrder.MonthFirst,
        };

    /// <summary>The name of the option that says which lists take the todos.</summary>
    public const string Lists = "lists";

    public static IReadOnlyDictionary<string, ListChoice> ListChoices { get; } =
        Enum.GetValues<ListChoice>().ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);

    public static string NameOf(ListChoice choice) => choice.ToString().ToLowerInvariant();

    public static string Of(Topic topic) => topic switch
    {
        Topic.DateOrder => "dateOrder",
        Topic.Header => "header",
        Topic.TitleColumn => "titleColumn",
        _ => "plainLines",
    };

    public static string Flag(Topic topic) => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(Of(topic));

    public static DateOrder? ReadDateOrder(string? value) =>
        value is not null && DateOrders.TryGetValue(value, out var order) ? order : null;

    public static string Values(Question question) =>
        string.Join(" or ", question.Choices.Select(choice => QuoteIfSpaced(choice.Value)));

    private static string QuoteIfSpaced(string value) => value.Contains(' ') ? $"\"{value}\"" : value;
}
