using Todo.State.Repeats;
using static Todo.Tests.State.QuickAdd.Typing;

namespace Todo.Tests.State.QuickAdd;

public sealed class QuickAddPropertyTests
{
    private static readonly string[] Words =
    [
        .. """
        milk Call every every every every! other day days week weeks month years on on at in the of and last
        2nd 31st 5th 0 1 3 30 9999 mon, thu sat friday weekday weekend feb may today tomorrow tonight morning
        next this 5pm pm 17:00 25:00 noon daily until starting times after completion by 2030-03-03 0001-01-01
        9999-12-31 9999-12-31T23:59 #tag #12 # ## !1 p2 + +Home repairs , . " "a b" “ ” 明天 😀 İ ٣
        """.Split(),
        "\ud83d",
        "\0",
    ];

    private readonly Random _random = new(2030);

    [Fact]
    public void Every_word_ends_up_in_the_title_or_in_a_chip()
    {
        var repeats = 0;
        foreach (var text in Entries(10_000))
        {
            var result = Parse(text);

            Assert.False(string.IsNullOrWhiteSpace(result.Title), text);
            Assert.Equal(
                WordsOf(text), WordsOf(string.Join(' ', [result.Title, .. result.Chips.Select(chip => chip.Text)])));
            Assert.All(result.Chips, chip => Assert.Contains(chip.Text, text, StringComparison.Ordinal));
            if (result.Rule is { } rule)
            {
                Assert.Equal(rule, Recurrence.Normalize(rule));
                Assert.NotNull(result.Due);
                repeats++;
            }
        }

        Assert.InRange(repeats, 50, 10_000);
    }

    [Fact]
    public void A_chip_turned_back_into_text_is_in_the_title_and_in_no_chip()
    {
        foreach (var text in Entries(5_000))
        {
            foreach (var chip in Parse(text).Chips)
            {
                var result = Parse(text, chip.Text);

                Assert.Contains(chip.Text, result.Title, StringComparison.Ordinal);
                Assert.DoesNotContain(chip, result.Chips);
            }
        }
    }

    [Theory]
    [InlineData("mon, ")]
    [InlineData("mon,")]
    [InlineData("every ")]
    [InlineData("\" ")]
    [InlineData("+Home ")]
    [InlineData("#a ")]
    public void An_entry_at_the_length_limit_is_read(string word) =>
        Assert.Equal(
            "2030-03-03",
            Show(Parse($"Pay {string.Concat(Enumerable.Repeat(word, 1980 / word.Length))} it 2030-03-03").Due));

    // Quotes are left out, since those around a whole title are dropped.
    private static string[] WordsOf(string text) =>
    [
        .. text.Split([' ', '\t', '\u00a0', '"', '“', '”'], StringSplitOptions.RemoveEmptyEntries)
            .Order(StringComparer.Ordinal),
    ];

    private IEnumerable<string> Entries(int count) => Enumerable.Range(0, count).Select(_ =>
        string.Concat(
            _random.GetItems(Words, _random.Next(1, 8))
                .Select(word => word + _random.GetItems([" ", " ", "  ", "\t", "\u00a0"], 1)[0])));
}
