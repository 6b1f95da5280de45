using System.Text.Json;
using Todo.Data.Formats.Model;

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

    public static string Of(Topic topic) => topic switch
    {
        Topic.DateOrder => "dateOrder",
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
