using System.Collections.Specialized;
using System.Web;

namespace Todo.State.Views;

/// <summary>The parts of one of the page's URLs, which is relative to the app's base.</summary>
internal sealed class PageAddress
{
    private readonly NameValueCollection _query;

    public PageAddress(string url)
    {
        var parts = url.Split('?', 2);
        Path = [.. parts[0].ToLowerInvariant().Split('/').Where(segment => segment is not ("" or "."))];
        _query = HttpUtility.ParseQueryString(parts.ElementAtOrDefault(1) ?? "");
    }

    /// <summary>The path's segments, in lower case.</summary>
    public string[] Path { get; }

    public string Value(string name) => _query.GetValues(name)?[0] ?? "";

    /// <summary>Whether the query has a name, with a value or without one.</summary>
    public bool Has(string name) => _query[name] is not null || _query.GetValues(null)?.Contains(name) == true;
}
