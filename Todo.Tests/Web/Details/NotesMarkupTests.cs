using AngleSharp.Html.Parser;
using Todo.Web.Details;

namespace Todo.Tests.Web.Details;

public sealed class NotesMarkupTests
{
    [Theory]
    [InlineData("<script>alert(1)</script>", "<script>alert(1)</script>")]
    [InlineData("<img src=x onerror=alert(1)>", "<img src=x onerror=alert(1)>")]
    [InlineData("[click](javascript:alert(1))", "click")]
    [InlineData("[click](JaVa&#115;cript:alert(1))", "click")]
    [InlineData("[click][a]\n\n[a]: data:text/html,hello", "click")]
    [InlineData("[**click**](/account/logout)", "click")]
    [InlineData("![click](vbscript:x)", "click")]
    [InlineData("<javascript:alert(1)>", "javascript:alert(1)")]
    public void Raw_HTML_and_script_links_stay_text(string notes, string text)
    {
        var body = new HtmlParser().ParseDocument(NotesMarkup.Of(notes).Value).Body!;
        Assert.Empty(body.QuerySelectorAll(":not(p, strong)"));
        Assert.Equal(text, body.TextContent.Trim());
    }

    [Theory]
    [InlineData("[map](https://example.com/a)")]
    [InlineData("![map](https://example.com/a)")]
    [InlineData("See https://example.com/a.")]
    public void Web_addresses_and_images_become_links_that_open_apart_from_the_app(string notes)
    {
        var link = new HtmlParser().ParseDocument(NotesMarkup.Of(notes).Value).QuerySelector("a")!;
        Assert.Equal("https://example.com/a", link.GetAttribute("href"));
        Assert.Equal("noopener noreferrer", link.GetAttribute("rel"));
    }

    [Theory]
    [InlineData(">")]
    [InlineData("- ")]
    [InlineData("[")]
    [InlineData("*a ")]
    public void Notes_that_nest_without_end_are_still_shown(string piece) =>
        Assert.Contains("end", NotesMarkup.Of(string.Concat(Enumerable.Repeat(piece, 30_000)) + "end").Value);
}
