using System.Text;
using Todo.Data.Formats;
using Todo.Data.Formats.Model;
using Todo.Data.Testing;
using static Todo.Tests.Data.Formats.Files;

namespace Todo.Tests.Data.Formats;

public sealed class BadFileTests
{
    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void Any_encoding_and_line_ends_read_alike(string format)
    {
        var text = Samples.ByFormat[format];
        var (clean, windows) = (Read(text), text.Replace("\n", "\r\n"));
        byte[][] saved =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(windows)],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(windows)],
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
            Encoding.Unicode.GetBytes(text),
            Encoding.Latin1.GetBytes(windows),
            Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
            Encoding.UTF8.GetBytes("\n\n" + text.TrimEnd()),
        ];

        Assert.Equal(format, clean.Format.Name);
        Assert.All(saved, bytes => Assert.Equal(clean.Lines(), Read(bytes).Lines()));
    }

    [Theory]
    [InlineData(" \n", "The file is empty.")]
    [InlineData("%PDF-1.7\n", "it is not a text file")]
    [InlineData("<!DOCTYPE html>\n<html></html>", "it is HTML")]
    [InlineData("{\"name\": \"left-pad\", \"description\": \"Pads\"}", "this JSON is not an export")]
    [InlineData("[1, 2, 3]", "this JSON is not an export")]
    [InlineData(
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nEND:VEVENT\nEND:VCALENDAR",
        "Line 2: This is not a todo list: the calendar holds events")]
    [InlineData("Subject,Start Date,End Date\nParty,3/19/2031,3/19/2031\n", "an export of a calendar")]
    [InlineData("Dear Kim,\n\nThank you for the lamp. It is lovely.\n", "Line 1: This does not look like a todo list")]
    [InlineData("# Notes\n\nNothing to do here.\n", "does not look like a todo list")]
    [InlineData("import os\n\ndef main():\n    print(os.name)\n", "does not look like a todo list")]
    [InlineData("{\"format\": \"todo\",\n\"version\": 2}", "Line 2: This export has version 2")]
    [InlineData(
        "{\"format\": \"todo\", \"todos\": [\n{\"title\": \"A\", \"completed\": 3}]}",
        "Line 2: The value of “completed” is of the wrong kind.")]
    [InlineData(
        "[{\"description\": \"A\", \"status\": \"pending\"},\n{\"description\" \"B\"}]",
        "Line 2: The JSON is not valid.")]
    [InlineData("[{\"description\": \"A\", \"status\": \"pending\"},\n{\"descr", "Line 2: The file is cut short")]
    [InlineData(
        "{\"description\": \"A\", \"status\": \"pending\", \"\\ud800\": 1}",
        "Line 1: The JSON is not valid: a name holds half")]
    [InlineData("Title,Notes\nA,one\nB,\"two\nand", "Line 3: The file is cut short")]
    [InlineData("Title,Notes\nA,\"one\nB,\"two\"\n", "Line 2: The file is cut short")]
    [InlineData("Title,Due,Notes\nA,,\nB,2031-0", "Line 3: The file is cut short")]
    [InlineData(
        "BEGIN:VCALENDAR\nBEGIN:VTODO\nSUMMARY:A\nEND:VTODO\n",
        "Line 4: The file is cut short: END:VCALENDAR is missing.")]
    public void A_file_that_is_no_list_or_is_damaged_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text).Message);

    [Theory]
    [InlineData("- [ ] Add title, due, notes\n- [ ] Ship, then rest\n", "markdown")]
    [InlineData("# App\nIt needs a name, description, priority, tags\n\n- [ ] Plan\n- [ ] Ship\n", "markdown")]
    [InlineData("(A) Add title, due, notes\n(B) Ship, then rest\n", "todotxt")]
    [InlineData("Plan\nSort the list, notes, tags\nShip\n", "todotxt")]
    [InlineData("Date: 2031\nFolder Name,List Name,Title,Tags,Due Date\n", "ticktick")]
    public void A_line_that_names_columns_is_a_header_only_above_a_table(string text, string format) =>
        Assert.Equal(format, Read(text).Format.Name);

    [Fact]
    public void A_long_reading_reports_its_progress_and_can_be_called_off()
    {
        var (shares, cancellation) = (new List<double>(), new CancellationTokenSource());
        var file = new MemoryStream(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("(A) Water the plants\n", 20_000))));

        Assert.Throws<OperationCanceledException>(
            () => Importer.Read(file, Options with { Cancellation = cancellation.Token, Progress = Note }));
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.5, 0.9);

        void Note(double share)
        {
            shares.Add(share);
            if (share > 0.5)
                cancellation.Cancel();
        }
    }

    [Fact]
    public void Prose_can_still_be_imported_line_by_line()
    {
        const string Text = "Ring the bell.\nWait.\n";
        Assert.Equal(
            ["Ring the bell.", "Wait."],
            Read(Text, Assert.Single(Refusal(Text).Question!.Choices).Apply(new())).Lines());
    }

    [Fact]
    public void Text_in_another_scripts_old_encoding_is_refused_rather_than_garbled() =>
        Assert.Contains(
            "Line 2: The text is damaged",
            Refusal(CodePagesEncodingProvider.Instance.GetEncoding(1251)!
                .GetBytes("Title\nКупить молоко\n")).Message);

    [Fact]
    public void Each_limit_is_named_with_the_line_that_passes_it()
    {
        Assert.Equal(
            "Line 3: A title can have at most 2,000 characters.", Refusal($"Title\nA\n{new('a', 2001)}").Message);
        Assert.Equal(
            "Line 2: Notes can have at most 100,000 characters.",
            Refusal($"Title,Notes\nA,{new('a', 100_001)}").Message);
        var tenLevels = Enumerable.Range(0, 10).Select(depth => new string('\t', depth) + "- [ ] A\n");
        Assert.Equal(
            "Line 10: Subtasks can go at most 8 levels deep.", Refusal(string.Concat(tenLevels)).Message);
        Assert.Equal(
            "Line 200001: A list can hold at most 200,000 todos.",
            Refusal(string.Concat(Enumerable.Repeat("x A\n", 200_001))).Message);
        Assert.Equal(
            "Line 10001: A file can hold at most 10,000 lists.",
            Refusal(string.Concat(Enumerable.Range(0, 10_001).Select(n => $"A +p{n}\n"))).Message);
        Assert.Contains(
            "at most 100,000,000 characters that have no field",
            Refusal($"Title,{new('a', 60_000)}\n" + string.Concat(Enumerable.Repeat("A,b\n", 100_000))).Message);
        Assert.Equal(
            "Line 250002: A heading can have at most 250,000 lines.",
            Refusal("* TODO A\n" + string.Concat(Enumerable.Repeat("b\n", 250_001))).Message);
        Assert.Equal("Line 2: A line can have at most 2 MB.", Refusal($"(A) A\n{new('a', 3_000_000)}").Message);
        Assert.Equal("Line 1: JSON can be nested at most 32 levels deep.", Refusal(new string('[', 100_000)).Message);
        Assert.Equal(
            "Line 1: Lists and quotes can be nested at most 32 levels deep.",
            Refusal(new string('>', 100_000) + "- [ ] A").Message);
        Assert.Equal(
            "Line 33: Components can be nested at most 32 levels deep.",
            Refusal(string.Concat(Enumerable.Repeat("BEGIN:VCALENDAR\n", 100))).Message);
    }

    [Fact]
    public void A_bad_ZIP_is_refused_whole()
    {
        Assert.Equal(
            "A ZIP can hold at most 50 MB once unpacked.",
            Refusal(Zip(("a.csv", new('a', ImportLimits.Bytes + 1)))).Message);
        Assert.Contains("The ZIP is cut short", Refusal(Zip(("a.csv", Samples.Todoist))[..^30]).Message);
        var understated = Zip(("a.txt", "(A) Pay\n(B) Rest\n"));
        understated[understated.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24] = 8;
        Assert.Contains("cut short or damaged", Refusal(understated).Message);
        Assert.StartsWith(
            "In “b.csv”: Line 2: The file is cut short",
            Refusal(Zip(("a.csv", Samples.Todoist), ("b.csv", "Title,Notes\nA,\"b"))).Message);
        Assert.Contains("Save the sheet as .xlsx or CSV", Refusal(Zip(("[Content_Types].xml", "<Types/>"))).Message);
    }

    [Fact]
    public void Warnings_are_counted_once_there_are_many()
    {
        var warnings = Read("Title,Due\n" + string.Concat(Enumerable.Repeat("A,one day\n", 150))).Warnings;
        Assert.Equal((101, "And 50 more."), (warnings.Count, warnings[^1]));
    }

    [Fact]
    public async Task A_mutated_file_gives_a_refusal_or_a_command_that_the_rules_accept()
    {
        await using var full = await TestStore.StartAsync();
        await using var empty = await TestStore.StartAsync();
        await AwkwardTodos.FillAsync(full, seed: 1, count: 6);
        List<byte[]> files =
        [
            .. Samples.ByFormat.Values.Select(Encoding.UTF8.GetBytes),
            Zip(("a.csv", Samples.Todoist), ("b.json", Samples.GoogleTasks)),
            Encoding.UTF8.GetBytes("Pay,2031-05-04,9:00,done\nRest,20 Dec → 21 Dec,,open\n"),
            Encoding.UTF8.GetBytes(CalendarRepeatTests.Awkward),
        ];
        foreach (var exporter in Exporter.All)
            files.Add(await full.ExportAsync(exporter.Format.Name));

        var (random, workspace, read) = (new Random(6), await empty.ReadAsync(), 0);
        for (var i = 0; i < 6_000; i++)
        {
            var bytes = Mutated(files[i % files.Count], random);
            var error = Record.Exception(() =>
            {
                Assert.Null(Read(bytes).Rehearse(workspace, Options).Refusal);
                read++;
            });
            if (error is not (null or ImportException))
                Assert.Fail($"{error}\nfrom mutation {i}:\n{Encoding.UTF8.GetString(bytes)}");
        }

        Assert.InRange(read, 2_000, 5_900);
    }

    /// <summary>
    /// Work that grows faster than the file shows in what is allocated. A pattern that backtracks without end would
    /// hang the test.
    /// </summary>
    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    public void A_piece_repeated_thousands_of_times_costs_in_proportion(string format)
    {
        var (random, text) = (new Random(7), Samples.ByFormat[format]);
        for (var i = 0; i < 12; i++)
        {
            var at = random.Next(text.Length);
            var piece = text.Substring(at, Math.Min(1 << random.Next(8), text.Length - at));
            var bytes = Encoding.UTF8.GetBytes(
                text.Insert(at, string.Concat(Enumerable.Repeat(piece, 100_000 / piece.Length))));

            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Read(bytes));

            Assert.True(error is null or ImportException, $"{error} from “{piece}”");
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(allocated < 2_000 * bytes.Length, $"{allocated} bytes for “{piece}”");
        }
    }

    internal static byte[] Mutated(byte[] file, Random random)
    {
        string[] pieces =
        [
            "\"", ",", "\n", "\\", ":", ";", "[", "{", "}", "null", "9999", "0001", "-", " ", "\0", "\\ud800", "&#0;",
            "&#55296;", "%00", "#", "+", "@", "📅", "1e999", "T000000Z", "\n* ", "\n\t- ", "(", ")", "<", "→", "/",
        ];
        var bytes = file.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(1, 12), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0: bytes.RemoveRange(at, bytes.Count - at); break;
                case 1 or 2: bytes.RemoveRange(at, length); break;
                case 3: bytes[at] = (byte)random.Next(256); break;
                case 4: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                default: bytes.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)])); break;
            }
        }

        return [.. bytes];
    }
}
