using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;

namespace Todo.Web.Todos;

/// <summary>Shows a title as typed, with its web addresses as links.</summary>
internal static partial class Links
{
    public static RenderFragment In(string title) => builder =>
    {
        var done = 0;
        foreach (var match in Url().EnumerateMatches(title))
        {
            var url = Trimmed(title.Substring(match.Index, match.Length));
            builder.AddContent(0, title[done..match.Index]);
            builder.OpenElement(1, "a");
            builder.AddAttribute(2, "href", url);
            builder.AddAttribute(3, "target", "_blank");
            builder.AddAttribute(4, "rel", "noopener noreferrer");
            builder.AddContent(5, url);
            builder.CloseElement();
            done = match.Index + url.Length;
        }

        builder.AddContent(6, title[done..]);
    };

    /// <summary>
    /// Punctuation after an address belongs to the sentence, as does a bracket that the address did not open.
    /// </summary>
    private static string Trimmed(string url)
    {
        url = url.TrimEnd('.', ',', ';', ':', '!', '?', '\'', '”', '’');
        return url.EndsWith(')') && url.AsSpan().Count(')') > url.AsSpan().Count('(') ? Trimmed(url[..^1]) : url;
    }

    [GeneratedRegex("""\bhttps?://\w[^\s<>"，。]*""", RegexOptions.IgnoreCase)]
    private static partial Regex Url();
}
