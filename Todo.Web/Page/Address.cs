using Microsoft.AspNetCore.WebUtilities;
using Todo.State.Views;

namespace Todo.Web.Page;

/// <summary>What a URL of the page says, and the URL of each view. URLs are relative to the app's base.</summary>
internal sealed record Address(View View, Guid? OpenId, bool Console)
{
    public static Address Parse(string url)
    {
        var parts = url.Split('?', 2);
        var query = QueryHelpers.ParseQuery(parts.ElementAtOrDefault(1));
        var view = parts[0].ToLowerInvariant().Split('/', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["today"] => new(ViewKind.Today),
            ["upcoming"] => new(ViewKind.Upcoming),
            ["done"] => new(ViewKind.Completed),
            ["trash"] => new(ViewKind.Trash),
            ["tag"] => new(ViewKind.Tag, Text: Value("name")),
            ["search"] => new(ViewKind.Search, Text: Value("q")),
            ["lists", var id, .. var rest] => List(Guid.TryParse(id, out var listId) ? listId : Guid.Empty, rest),
            var rest => List(null, rest),
        };
        return new(view, Guid.TryParse(Value("todo"), out var openId) ? openId : null, query.ContainsKey("console"));

        string Value(string name) => query.GetValueOrDefault(name).FirstOrDefault() ?? "";

        View List(Guid? id, string[] rest) => new(
            ViewKind.List,
            id,
            Filter: rest switch { ["active"] => Filter.Active, ["completed"] => Filter.Completed, _ => Filter.All },
            Sort: Value("sort") switch { "due" => Sort.Due, "priority" => Sort.Priority, _ => Sort.Manual });
    }

    public static string OfTag(string name) => "tag?name=" + Uri.EscapeDataString(name);

    public static string OfList(Guid id, bool isDefault, Filter filter = Filter.All, Sort sort = Sort.Manual)
    {
        string?[] path = [isDefault ? "." : $"lists/{id}", filter == Filter.All ? null : filter.ToString().ToLowerInvariant()];
        return string.Join('/', path.OfType<string>()) + (sort == Sort.Manual ? "" : "?sort=" + sort.ToString().ToLowerInvariant());
    }
}
