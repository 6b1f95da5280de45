using Markdig;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers;

namespace Todo.Web.Details;

/// <summary>
/// Stops Markdig before a text costs too much. Each mark in a paragraph can make the parser read the rest of that
/// paragraph, so time can grow with the square of its length. This parser sees every mark first, charges for it, and
/// leaves it to the others.
/// </summary>
internal sealed class MarkdownBudget : InlineParser, IMarkdownExtension
{
    private const long MostCharactersRead = 20_000_000;

    /// <summary>A table is padded to a rectangle, and a cell costs far more than reading a character.</summary>
    private const int CostOfTableMark = 16;

    private static readonly string[] Marks =
        ["[", "]", "<", "*", "_", "~", "`", "|", "&", "http", "www.", "ftp:", "mailto:", "tel:"];

    public MarkdownBudget() => OpeningCharacters = [.. Marks.Select(mark => mark[0]).Distinct()];

    /// <summary>Holds what one text has spent.</summary>
    public static MarkdownParserContext NewContext() => new() { Properties = { [typeof(MarkdownBudget)] = 0L } };

    public void Setup(MarkdownPipelineBuilder pipeline) => pipeline.InlineParsers.Insert(0, this);

    public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
    {
    }

    /// <exception cref="ArgumentException">The budget is spent. Markdig's limit on nesting throws the same.</exception>
    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        if (!StartsWithMark(slice.AsSpan()))
            return false;

        var account = processor.Context!.Properties;
        var spent = (long)account[typeof(MarkdownBudget)]
            + ((long)slice.Length * (slice.CurrentChar == '|' ? CostOfTableMark : 1));
        account[typeof(MarkdownBudget)] = spent;
        return spent <= MostCharactersRead ? false : throw new ArgumentException("The text has too many marks.");
    }

    private static bool StartsWithMark(ReadOnlySpan<char> text)
    {
        foreach (var mark in Marks)
        {
            if (text.StartsWith(mark, StringComparison.Ordinal))
                return true;
        }

        return false;
    }
}
