using System.Net;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.AspNetCore.Components;

namespace Todo.Web.Details;

/// <summary>
/// Notes as HTML that can do nothing but show text and link to the web: raw HTML stays text, and images become links.
/// </summary>
internal static class NotesMarkup
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .DisableHtml().UseAutoLinks().UsePipeTables().UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .UseSoftlineBreakAsHardlineBreak().Build();

    public static MarkupString Of(string notes)
    {
        try
        {
            var document = Markdown.Parse(notes, Pipeline);
            foreach (var link in document.Descendants<LinkInline>().ToList())
            {
                link.IsImage = false;
                Guard(link, link.Url, new ContainerInline());
            }

            foreach (var link in document.Descendants<AutolinkInline>().ToList())
                Guard(link, link.IsEmail ? "mailto:" + link.Url : link.Url, new LiteralInline(link.Url));
            return new(document.ToHtml(Pipeline));
        }
        catch (ArgumentException)
        {
            // Markdig refuses text that is nested too deeply.
            return new($"<pre>{WebUtility.HtmlEncode(notes)}</pre>");
        }
    }

    private static void Guard(Inline link, string? url, Inline inert)
    {
        if (Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" or "mailto" or "tel")
        {
            link.GetAttributes().AddProperty("target", "_blank");
            link.GetAttributes().AddProperty("rel", "noopener noreferrer");
        }
        else
        {
            link.ReplaceBy(inert);
        }
    }
}
