using Todo.Data.Formats.Model;
using static Todo.Tests.Data.Formats.Files;

namespace Todo.Tests.Data.Formats;

public sealed class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The two files hold the same cells, and count days from 1900 and from 1904.</summary>
    [Theory]
    [InlineData("plans.xlsx")]
    [InlineData("plans-1904.xlsx")]
    public void Each_sheet_of_todos_is_a_list_and_its_dates_times_and_shares_keep_their_meaning(string name)
    {
        var import = Read(File.ReadAllBytes(Samples.PathOf(name)));

        Assert.Equal("xlsx", import.Format.Name);
        Assert.Equal(
        [
            "Home/Buy crème due 2031-04-03 {Two jars\nNot the light one\n\n- % complete: 1%}",
            "x Home/Call the bank due 2031-03-04T09:30:00+01:00",
            "Work/Send the report due 2031-05-04T14:30:00+02:00 !1",
            "x Work/2031",
        ], import.Lines());
        Assert.Equal(
        [
            "1 above the header (Home line 1)",
            "1 not recognised as a todo list (sheet “Sums”)",
            "1 hidden in the workbook (sheet “Old”)",
        ], import.SkipLines());
    }

    [Fact]
    public void A_workbook_may_be_in_a_ZIP() =>
        Assert.Equal(4, Read(ZipOf(("a/plans.xlsx", File.ReadAllBytes(Samples.PathOf("plans.xlsx"))))).Lines().Length);

    [Fact]
    public void One_sheet_is_read_as_a_CSV_is()
    {
        var rows = Samples.Sheet.Replace("\"shop, food\"", "shop;food").Split('\n').Select(row => Row(row.Split(',')));

        Assert.Equal(Read(Samples.Sheet).Lines(), Read(Workbook(string.Concat(rows))).Lines());
        Assert.Equal(["Milk", "Eggs, large"], Read(Workbook(Row("Milk") + Row("Eggs, large"))).Lines());
        Assert.Equal(
            Topic.DateOrder, Refusal(Workbook(Row("Task", "Due") + Row("Pay", "03/04/2031"))).Question!.Topic);
    }

    [Fact]
    public void A_formula_without_a_saved_value_is_warned_of() => Assert.StartsWith(
        "Some formulas have no saved value",
        Assert.Single(Read(Workbook(Row("Task") + """<row><c r="A2"><f>B1</f><v></v></c></row>""")).Warnings));

    [Fact]
    public void A_small_workbook_that_stands_for_a_huge_one_is_refused()
    {
        var sameText = string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c></row>", 100));
        var farCell = "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";

        Assert.Contains("characters in its cells", Refusal(Workbook(sameText, new('a', 1_000_000))).Message);
        Assert.Contains("cells, the blank ones included", Refusal(Workbook(farCell)).Message);
        Assert.Contains("damaged", Refusal(Workbook("<row r='2000000000'><c><v>1</v></c></row>")).Message);
        Assert.Equal(
            "A workbook can hold at most 50 MB once unpacked.",
            Refusal(Workbook("", new('a', ImportLimits.Bytes))).Message);
    }

    [Fact]
    public void An_empty_or_old_workbook_is_refused_with_its_cause()
    {
        Assert.Equal("The workbook is empty.", Refusal(Workbook("")).Message);
        Assert.Contains("Save the sheet as .xlsx", Refusal([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]).Message);
    }

    [Fact]
    public void A_workbook_with_a_mutated_part_gives_todos_or_a_refusal()
    {
        using var zip = System.IO.Compression.ZipFile.OpenRead(Samples.PathOf("plans.xlsx"));
        var parts = zip.Entries.Select(part => (part.FullName, Todo.Data.Formats.Zips.Zip.Unpack(part))).ToArray();
        var (random, read) = (new Random(8), 0);
        for (var i = 0; i < 500; i++)
        {
            (string Name, byte[] Bytes)[] mutated = [.. parts];
            mutated[i % parts.Length].Bytes = BadFileTests.Mutated(mutated[i % parts.Length].Bytes, random);
            var error = Record.Exception(() => Read(ZipOf(mutated)));
            Assert.True(error is null or ImportException, $"{error}\nfrom mutation {i}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 50, 450);
    }

    private static string Row(params string[] cells) =>
        $"<row>{string.Concat(cells.Select(cell => $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";

    private static byte[] Workbook(string rows, string sharedText = "") => Zip(
        ("xl/workbook.xml", $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}">
            <sheets><sheet name="Mine" sheetId="1" r:id="a"/></sheets></workbook>
            """),
        ("xl/_rels/workbook.xml.rels", $"""
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="a" Type="{Relations}/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="b" Type="{Relations}/sharedStrings" Target="sharedStrings.xml"/></Relationships>
            """),
        ("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si><t>{sharedText}</t></si></sst>"),
        ("xl/worksheets/sheet1.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>"));
}
