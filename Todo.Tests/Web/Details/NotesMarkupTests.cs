using AngleSharp.Html.Dom;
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

    [Theory]
    [InlineData("[a](")]
    [InlineData("[a](<b")]
    [InlineData("(www.a")]
    [InlineData("a|b\n")]
    public void Notes_whose_cost_grows_with_their_square_are_shown_whole_as_plain_text(string piece)
    {
        var notes = string.Concat(Enumerable.Repeat(piece, 100_000 / piece.Length));

        Assert.Equal(notes, Parsed(notes).QuerySelector("pre")?.TextContent);
    }

    [Fact]
    public void A_long_address_that_is_used_thousands_of_times_does_not_multiply()
    {
        var uses = string.Concat(Enumerable.Repeat("[x]\n\n", 9000));
        var notes = $"[x]: https://example.com/{new string('x', 50_000)}\n\n{uses}";

        Assert.Equal(notes, Parsed(notes).QuerySelector("pre")?.TextContent);
    }

    [Fact]
    public void Ordinary_notes_at_the_limit_are_still_Markdown()
    {
        var table = "|a|b|c|\n|-|-|-|\n" + string.Concat(Enumerable.Repeat("| one | two | three |\n", 100));
        var links = string.Concat(Enumerable.Repeat("- [a link](https://example.com/page) and **bold**\n", 1900));

        var page = Parsed($"{table}\n{links}");

        Assert.Equal((300, 1900), (page.QuerySelectorAll("td").Length, page.QuerySelectorAll("a").Length));
    }

    private static IHtmlDocument Parsed(string notes) => new HtmlParser().ParseDocument(NotesMarkup.Of(notes).Value);
}
