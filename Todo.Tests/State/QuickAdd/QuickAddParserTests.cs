using Todo.State.QuickAdd;
using static Todo.Tests.State.QuickAdd.Typing;

namespace Todo.Tests.State.QuickAdd;

public sealed class QuickAddParserTests
{
    [Theory]
    [InlineData("Count the money")]
    [InlineData("Renovate 2nd floor")]
    [InlineData("Buy 3/4 inch pipe")]
    [InlineData("Ask where they sat")]
    [InlineData("Sit in the sun")]
    [InlineData("Do what you may")]
    [InlineData("Call Tom")]
    [InlineData("Tomorrow")]
    [InlineData("tomorrow at 5pm")]
    [InlineData("every last friday")]
    [InlineData("#pets !1")]
    [InlineData("Read https://example.com/guide#setup")]
    [InlineData("Write to pat+tax@example.com")]
    [InlineData("Close bug #12")]
    [InlineData("Reply +1 to +Nobody")]
    [InlineData("Print p4 and p12!")]
    [InlineData("Read the daily")]
    [InlineData("Renew Publishers Weekly")]
    [InlineData("Watch Black Friday ads")]
    [InlineData("Shop on Black Friday")]
    [InlineData("Type up notes from last monday")]
    [InlineData("Plan the weekend")]
    [InlineData("Plan movie night")]
    [InlineData("Watch High Noon")]
    [InlineData("Read John 3:16")]
    [InlineData("Sell at 9.50")]
    [InlineData("Increase by 5")]
    [InlineData("Read chapter 5")]
    [InlineData("Read \"The Day After Tomorrow\"")]
    [InlineData("Say \"use #tags or p1\" twice")]
    [InlineData("\"Yes\" or \"no\"")]
    [InlineData("\"\"")]
    [InlineData("Keep   my  spacing")]
    [InlineData("Pay Feb 30")]
    [InlineData("Pay Feb 29 2031")]
    [InlineData("Pay Feb 30 at 5pm")]
    [InlineData("Pay 2030-02-30 17:00")]
    [InlineData("Pay tomorrow 25:00")]
    [InlineData("Pay at 13pm")]
    [InlineData("Pay in 9000 years")]
    [InlineData("Pay every 0 days")]
    [InlineData("Pay every 6th friday")]
    [InlineData("Pay every 2 hours")]
    [InlineData("Pay every feb 30")]
    [InlineData("Pay every day until 2020-01-01")]
    [InlineData("Pay every 2 hours starting tomorrow")]
    public void An_ordinary_title_stays_as_typed(string title)
    {
        var result = Parse($" {title} ");

        Assert.Equal(new(title, null, null, default, null, [], null, result.Chips), result);
        Assert.Empty(result.Chips);
    }

    [Fact]
    public void A_full_entry_gives_each_field_and_a_chip_for_it()
    {
        var result = Parse("Call the vet tomorrow 5pm !2 #pets +home");

        Assert.Equal(
            ("Call the vet", "2030-01-10T17:00:00-05:00", Zone),
            (result.Title, result.Due?.ToString(), result.Due?.Zone));
        Assert.Equal((2, "#pets", Home.Id), (result.Priority, result.Tags.ToString(), result.ListId));
        Assert.Equal(
            [
                new(ChipKind.Due, "tomorrow 5pm"),
                new(ChipKind.Priority, "!2"),
                new(ChipKind.Tag, "#pets"),
                new Chip(ChipKind.List, "+home"),
            ],
            result.Chips);
    }

    [Theory]
    [InlineData("Learn C# records #study", "Learn C# records", "#study")]
    [InlineData("#дом Buy #C#, milk P1", "Buy milk", "#дом|#C#,|P1")]
    [InlineData("Call tomorrow #pets 5pm", "Call", "tomorrow|#pets|5pm")]
    [InlineData("Fix tap +HOME repairs friday", "Fix tap", "+HOME repairs|friday")]
    [InlineData("Fix p1 bug tomorrow p3", "Fix p1 bug", "tomorrow|p3")]
    [InlineData("Tomorrow #film", "Tomorrow", "#film")]
    [InlineData("Turn the heating on tomorrow", "Turn the heating on", "tomorrow")]
    [InlineData("Watch High Noon tomorrow", "Watch High Noon", "tomorrow")]
    [InlineData("Read the daily tomorrow", "Read the daily", "tomorrow")]
    [InlineData("Read John 3:16 tomorrow", "Read John 3:16", "tomorrow")]
    [InlineData("Get some sun every day", "Get some sun", "every day")]
    [InlineData("Call Tom at 5pm", "Call Tom", "at 5pm")]
    [InlineData("Stop by friday", "Stop by", "friday")]
    [InlineData("Send the report by friday", "Send the report", "by friday")]
    [InlineData("Move friday lunch tomorrow", "Move friday lunch", "tomorrow")]
    [InlineData("Buy 3/4\" pipe #diy 1/2\" tap", "Buy 3/4\" pipe 1/2\" tap", "#diy")]
    [InlineData("\"Archive mail up to March 3\"", "Archive mail up to March 3", "")]
    [InlineData("“Archive mail up to March 3” friday #mail", "Archive mail up to March 3", "friday|#mail")]
    public void Only_the_words_in_chips_leave_the_title(string text, string title, string chips)
    {
        var result = Parse(text);

        Assert.Equal((title, chips), (result.Title, string.Join('|', result.Chips.Select(chip => chip.Text))));
    }

    [Fact]
    public void Tags_lose_their_punctuation_and_their_repeats() =>
        Assert.Equal("#C# #pets", Parse("Read #C#, #pets #Pets.").Tags.ToString());

    [Fact]
    public void The_longest_list_name_wins() => Assert.Equal(HomeRepairs.Id, Parse("Fix tap +home repairs").ListId);

    [Theory]
    [InlineData("Call tomorrow 5pm #pets", "tomorrow 5pm", "Call tomorrow 5pm", "#pets")]
    [InlineData("Call every mon, thu", "every mon, thu", "Call every mon, thu", "")]
    [InlineData("Call tomorrow #pets", "#pets", "Call #pets", "tomorrow")]
    [InlineData("Call friday +Home Repairs", "+Home Repairs", "Call +Home Repairs", "friday")]
    [InlineData("Archive up to March 3 at 5pm", "March 3", "Archive up to March 3", "at 5pm")]
    public void A_chip_turned_back_into_text_stays_whole_in_the_title(
        string text, string kept, string title, string chips)
    {
        var result = Parse(text, kept);

        Assert.Equal((title, chips), (result.Title, string.Join('|', result.Chips.Select(chip => chip.Text))));
    }
}
