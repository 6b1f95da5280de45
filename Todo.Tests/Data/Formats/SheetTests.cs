using Todo.Data.Formats.Model;
using static Todo.Tests.Data.Formats.Files;

namespace Todo.Tests.Data.Formats;

public sealed class SheetTests
{
    private static readonly string[] Expected =
    [
        "Home/Buy crème due 2031-03-19 !1 #shop #food {Two jars\n\n- Room: Kitchen}",
        "x Call the bank due 2031-04-02T14:30:00+02:00 !2",
    ];

    public static TheoryData<string> SavedSheets =>
    [
        Samples.Sheet,
        Samples.Sheet.Replace(",", ";").Replace("shop;", "shop,"),
        Samples.Sheet.Replace(",", "\t").Replace("shop\t", "shop,"),
        Samples.Sheet.Replace(",", ", "),
        "sep=,\n" + Samples.Sheet,
        "Tasks\n\n" + Samples.Sheet,
        "My things to do,,,\nExported,1 March\n" + Samples.Sheet,
        Samples.Sheet.Replace("Task,Due,Done", " TASK ,due_date,Done?"),
        Samples.Sheet.Replace("\n", ",\n,,,\n \n"),
        Samples.Sheet.Replace("yes,2,,,,", "yes,2"),
        Samples.Sheet + "Total,,1,,,,,\n",
        $"```csv\n{Samples.Sheet}```\n",
    ];

    [Theory]
    [MemberData(nameof(SavedSheets))]
    public void A_sheet_as_people_save_it_reads_like_a_clean_one(string text) =>
        Assert.Equal(Expected, Read(text).Lines());

    [Fact]
    public void The_order_and_letter_case_of_other_columns_do_not_show_in_the_notes() =>
        Assert.Equal(Read("Title,Room,Who\nA,Hall,Kim\n").Lines(), Read("WHO,room,Title\nKim,Hall,A\n").Lines());

    [Theory]
    [InlineData("2031/3/19", "2031-03-19")]
    [InlineData("19.03.2031", "2031-03-19")]
    [InlineData("3/19/31", "2031-03-19")]
    [InlineData("19-Mar-31", "2031-03-19")]
    [InlineData("Wednesday, March 19th, 2031", "2031-03-19")]
    [InlineData("19. März 2031", "2031-03-19")]
    [InlineData("2031年3月19日", "2031-03-19")]
    [InlineData("20310319", "2031-03-19")]
    [InlineData("47926", "2031-03-19")]
    [InlineData("2031-03-19 00:00:00", "2031-03-19")]
    [InlineData("3/3/2031", "2031-03-03")]
    [InlineData("tomorrow", "2031-03-02")]
    [InlineData("47926.75", "2031-03-19T18:00:00+01:00")]
    [InlineData("3/19/2031 6:00\u202FPM", "2031-03-19T18:00:00+01:00")]
    [InlineData("Mar 19 6pm", "2031-03-19T18:00:00+01:00")]
    [InlineData("2031-03-19T12:00:00-05:00", "2031-03-19T18:00:00+01:00")]
    public void A_date_may_be_spelled_in_many_ways(string spelled, string due) =>
        Assert.Equal([$"A due {due}"], Read($"Title,Due\nA,\"{spelled}\"\n").Lines());

    [Fact]
    public void Where_no_date_shows_the_order_of_day_and_month_the_file_asks()
    {
        const string Text = "Title,Due\nA,2031-01-01\nB,03/04/2031\n";
        var error = Refusal(Text);

        Assert.Equal(
            "Line 3: The date “03/04/2031” is ambiguous. It could be 3 April 2031 or 4 March 2031, "
            + "and no other date shows whether the day or the month comes first.",
            error.Message);
        Assert.Equal(
            ["B due 2031-04-03", "B due 2031-03-04"],
            error.Question!.Choices.Select(choice => Read(Text, choice.Apply(new())).Lines()[1]));
    }

    [Fact]
    public void A_later_date_in_any_column_settles_the_order() =>
        Assert.Equal("A due 2031-04-03", Read("Title,Due,Started\nA,03/04/2031,\nB,,13/01/2031\n").Lines()[0]);

    [Fact]
    public void Dates_in_both_orders_settle_nothing() =>
        Assert.Contains(
            "dates in both orders", Refusal("Title,Due\nA,03/04/2031\nB,13/01/2031\nC,01/13/2031\n").Message);

    [Theory]
    [InlineData("Job,Who\nSweep,Kim\n", "No column is called Title")]
    [InlineData("Task,Title\nSweep,Kim\n", "it could be “Task” or “Title”")]
    [InlineData("Name,Email,Phone\nSweep,a@example.com,1\n", "may not be a todo list")]
    public void Where_the_title_column_is_not_clear_the_file_asks(string text, string cause)
    {
        var error = Refusal(text);

        Assert.Contains(cause, error.Message);
        Assert.Equal(Topic.TitleColumn, error.Question!.Topic);
        Assert.StartsWith("Sweep {", Read(text, error.Question.Choices[0].Apply(new())).Lines()[0]);
    }

    [Theory]
    [InlineData("Title\nMilk, eggs\n5\" nails\n", "Milk, eggs|5\" nails")]
    [InlineData("Name,Done\nA,✓\nB,FALSE\nC,2031-02-20\n", "x A|B|x C")]
    [InlineData("Title,% Complete\nA,1\nB,0\n", "x A|B")]
    [InlineData("Title,% Complete\nA,1\nB,100\n", "A|x B")]
    [InlineData("Title,Priority\nA,(1) High\nB,P2\nC,Normal\nD,soon\n", "A !1|B !2|C|D {- Priority: soon}")]
    [InlineData("Id,Title,Parent\n1,A,3\n2,B,A\n3,C,9\n", "C|C>A|A>B")]
    [InlineData("Id,Title,Parent\n1,A,2\n2,B,1\n", "A|A>B")]
    [InlineData("Title,Due,Repeat\nA,2031-03-09,weekly\n", "A due 2031-03-09 FREQ=WEEKLY")]
    [InlineData("Title,Notes\nA,\"- [ ] not a todo\n- [ ] nor this\"\n", "A {- [ ] not a todo\n- [ ] nor this}")]
    [InlineData("Betreff;Fällig am;Priorität;Status\nA;19.03.2031;Hoch;Erledigt\n", "x A due 2031-03-19 !1")]
    public void Cells_are_read_as_people_fill_them(string text, string lines) =>
        Assert.Equal(lines.Split('|'), Read(text).Lines());
}
