using Todo.State.Dates;
using Todo.State.Repeats;
using static Todo.Tests.State.QuickAdd.Christmas;

namespace Todo.Tests.State.QuickAdd;

public sealed class PhraseGrammarTests
{
    private readonly PhraseGrammar _grammar = new(25);

    [Fact]
    public void A_day_with_a_time_or_a_span_before_or_after_it_has_its_value()
    {
        for (var i = 0; i < 600; i++)
        {
            var (title, day, time) = (_grammar.Title(), _grammar.Day(), _grammar.Time());
            var isTimed = i % 3 > 0 && day.Date > Today && !day.Words.StartsWith("due", StringComparison.Ordinal);
            var words = !isTimed ? day.Words : i % 3 == 1 ? $"{day.Words} {time.Words}" : $"{time.Words} {day.Words}";

            var result = Parse($"{title} {words}");

            var due = isTimed ? Due.At(day.Date, time.Clock, "UTC") : Due.On(day.Date);
            Assert.Equal(
                $"{words}: {title} | {due} | {(isTimed ? time.Span : null)}",
                $"{words}: {result.Title} | {result.Due}{result.Rule} | {result.Span}");
        }
    }

    [Fact]
    public void A_repeat_with_ranges_lists_and_exceptions_has_its_dates()
    {
        for (var i = 0; i < 200; i++)
        {
            var (title, repeat, time) = (_grammar.Title(), _grammar.Repeat(), _grammar.Time());
            var words = i % 2 == 0 ? repeat.Words : $"{repeat.Words} {time.Words}";

            var result = Parse($"{title} {words}");

            Assert.True(result.Title == title && result.Rule is not null, $"{words}: {result}");
            var dates = Enumerable.Range(0, 3000).Select(Today.AddDays).Where(repeat.Has).Take(6);
            var due = result.Due;
            foreach (var date in dates)
            {
                var expected = i % 2 == 0 ? Due.On(date) : Due.At(date, time.Clock, "UTC");
                Assert.True(expected == due, $"{words}: {due}, not {expected}");
                due = Recurrence.Next(new(result.Rule, result.Due!), expected, 0, date);
            }
        }
    }

    [Fact]
    public void No_part_of_a_phrase_is_ever_left_at_the_end_of_the_title()
    {
        var (read, left, stumps) = (0, 0, new List<string>());
        for (var i = 0; i < 1500; i++)
        {
            var title = _grammar.Title();
            var text = $"{title} {_grammar.Tangle()}";

            var result = Parse(text);

            if (result.Title != (result.Due is null ? text : title))
                stumps.Add($"“{text}” left “{result.Title}”");
            (read, left) = result.Due is null ? (read, left + 1) : (read + 1, left);
        }

        Assert.True(stumps.Count == 0, string.Join('\n', stumps.Take(20)));
        Assert.True(read > 50 && left > 50,
            $"The phrases must be of both kinds, but {read} were read and {left} left.");
    }
}
