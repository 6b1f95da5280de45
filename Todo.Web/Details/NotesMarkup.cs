using System.Net;
using Markdig;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.AspNetCore.Components;
using Todo.State.Todos;

namespace Todo.Web.Details;

/// <summary>
/// Notes as HTML that can do nothing but show text and link to the web: raw HTML stays text, and images become links.
/// </summary>
internal static class NotesMarkup
{
    private const int MostHtmlCharacters = 1_000_000;

    private static readonly MarkdownPipeline Pipeline = NewPipeline();

    /// <summary>Notes that would cost too much time or room as Markdown are shown as plain text.</summary>
    public static MarkupString Of(string notes)
    {
        try
        {
            var document = Markdown.Parse(notes, Pipeline, MarkdownBudget.NewContext());
            var links = document.Descendants<LinkInline>().ToList();

            // One long address can be defined once and used thousands of times.
            if (links.Sum(link => (long)(link.Url?.Length ?? 0) + (link.Title?.Length ?? 0)) > 2 * Limits.Notes)
                return Plain(notes);

            foreach (var link in links)
            {
                link.IsImage = false;
                Guard(link, link.Url, new ContainerInline());
            }

            foreach (var link in document.Descendants<AutolinkInline>().ToList())
                Guard(link, link.IsEmail ? "mailto:" + link.Url : link.Url, new LiteralInline(link.Url));
            return document.ToHtml(Pipeline) is { Length: <= MostHtmlCharacters } html ? new(html) : Plain(notes);
        }
        catch (ArgumentException)
        {
            // The text is nested too deeply, or has spent its budget.
            return Plain(notes);
        }
    }

    private static MarkupString Plain(string notes) => new($"<pre>{WebUtility.HtmlEncode(notes)}</pre>");

    private static MarkdownPipeline NewPipeline()
    {
        var builder = new MarkdownPipelineBuilder()
            .DisableHtml().UseAutoLinks().UsePipeTables().UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
            .UseSoftlineBreakAsHardlineBreak();

        // Extensions put their parsers first, in turn, so this one is added after all of them.
        builder.Extensions.Add(new MarkdownBudget());
        return builder.Build();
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
