using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Todo.State.Lists;
using Todo.Tests.Data.Formats;

namespace Todo.Tests.Web.Transfer;

public sealed class TransferApiTests
{
    private const string Ambiguous = "Title,Due\nPay,03/04/2031 09:00\n";

    [Fact]
    public async Task An_import_answers_with_its_format_counts_and_warnings()
    {
        await using var app = await TodoApplication.StartAsync();

        var first = await UploadAsync(app, "Title,Due\nPay,one day\n,2031-03-09\n", name: "wrong.ics");

        Assert.Equal(
            """
            {"format":"csv","imported":1,"skipped":1,
            "warnings":["Line 2: Due “one day” could not be read, and is kept in the notes."],
            "skippedBecause":["1 without a title (line 3)"],
            "lists":[{"name":"Inbox","into":"own","todos":1}],"guessedDates":[]}
            """.ReplaceLineEndings(""),
            System.Text.RegularExpressions.Regex.Unescape(await first.Content.ReadAsStringAsync()));
    }

    [Fact]
    public async Task An_ambiguous_file_is_refused_with_its_question_and_takes_the_answer_in_the_query_or_the_form()
    {
        await using var app = await TodoApplication.StartAsync();

        var problem = await ProblemAsync(await UploadAsync(app, Ambiguous));
        using var answered = await UploadAsync(
            app, Ambiguous, "?dateOrder=day-first", fields: ("timeZone", "Asia/Tokyo"));
        answered.EnsureSuccessStatusCode();

        Assert.EndsWith(
            "Send it again with dateOrder set to day-first or month-first.",
            problem.GetProperty("detail").GetString());
        Assert.Equal(2, problem.GetProperty("line").GetInt32());
        Assert.Equal("dateOrder", problem.GetProperty("field").GetString());
        var todo = Assert.Single((await app.Hub.ReadAsync(Access.FirstUser)).Todos());
        Assert.Equal("2031-04-03T09:00:00+09:00", todo.Due!.ToString());
    }

    [Fact]
    public async Task A_workbook_is_imported_and_the_options_choose_the_header_and_the_lists()
    {
        await using var app = await TodoApplication.StartAsync();
        var workbook = new ByteArrayContent(await File.ReadAllBytesAsync(Samples.PathOf("plans.xlsx")));

        using var first = await app.Client.PostAsync("api/import", Calls.FileForm(workbook, "plans"));
        using var second = await UploadAsync(app, "Dust +Home", "?lists=new");
        var asked = await ProblemAsync(await UploadAsync(app, "Sweep,Kim\nDust,Ada\n"));
        using var third = await UploadAsync(app, "Sweep,Kim\nDust,Ada\n", "?header=false&titleColumn=1");

        Assert.Contains("""{"format":"xlsx","imported":4,""", await first.Content.ReadAsStringAsync());
        Assert.Contains("""[{"name":"Home","into":"new","todos":1}]""", await second.Content.ReadAsStringAsync());
        Assert.Equal("header", asked.GetProperty("field").GetString());
        Assert.Contains("\"imported\":2,", await third.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_bad_request_names_its_cause_and_changes_nothing()
    {
        await using var app = await TodoApplication.StartAsync();
        var withoutFile = new MultipartFormDataContent { { new StringContent("a"), "other" } };
        var cutShort = new StringContent(
            "--b\r\nContent-Disposition: form-data; name=file; filename=a\r\n\r\n(A) Pay",
            Encoding.UTF8,
            System.Net.Http.Headers.MediaTypeHeaderValue.Parse("multipart/form-data; boundary=b"));
        (HttpResponseMessage Response, string Cause)[] refused =
        [
            (await UploadAsync(app, $"# Home\n- [ ] Fine\n- [ ] {new('a', 2001)}\n"),
                "Line 3: A title can have at most 2,000 characters."),
            (await UploadAsync(app, Ambiguous, "?dateOrder=sideways"), "day-first or month-first"),
            (await UploadAsync(app, Ambiguous, "?timeZone=Atlantis"), "IANA time zone"),
            (await UploadAsync(app, Ambiguous, "?lists=theirs"), "own or shared or new"),
            (await UploadAsync(app, Ambiguous, "?header=maybe"), "true or false"),
            (await app.Client.PostAsync("api/import", withoutFile),
                "file: Send the file"),
            (await app.Client.PostAsync("api/import", cutShort), "file: Send the file"),
            (await app.Client.GetAsync("api/export?format=pdf"), "json, csv, ics, todotxt, markdown"),
        ];

        foreach (var (response, cause) in refused)
            Assert.Contains(cause, (await ProblemAsync(response)).GetProperty("detail").GetString());
        Assert.Empty(Assert.Single((await app.Hub.ReadAsync(Access.FirstUser)).Lists).Stored);
    }

    [Fact]
    public async Task Each_export_is_a_download_that_can_be_imported()
    {
        await using var app = await TodoApplication.StartAsync();
        await UploadAsync(app, "(A) Pay +Home");

        foreach (var (format, type, name) in new[]
        {
            ("json", "application/json", "todos.json"), ("csv", "text/csv", "todos.csv"),
            ("ics", "text/calendar", "todos.ics"),
            ("todotxt", "text/plain", "todo.txt"), ("markdown", "text/markdown", "todos.md"),
        })
        {
            var content = (await app.Client.GetAsync($"api/export?format={format}")).Content;
            var disposition = content.Headers.ContentDisposition!;
            Assert.Equal(type, content.Headers.ContentType!.MediaType);
            Assert.Equal(("attachment", name), (disposition.DispositionType, disposition.FileName));
            Assert.Equal(["Home/Pay !1"], Files.Read(await content.ReadAsByteArrayAsync()).Lines());
        }
    }

    private static Task<HttpResponseMessage> UploadAsync(
        TodoApplication app,
        string text,
        string query = "",
        string name = "todos",
        params (string Name, string Value)[] fields)
    {
        var form = Calls.FileForm(new ByteArrayContent(Encoding.UTF8.GetBytes(text)), name);
        foreach (var field in fields)
            form.Add(new StringContent(field.Value), field.Name);
        return app.Client.PostAsync("api/import" + query, form);
    }

    private static async Task<JsonElement> ProblemAsync(HttpResponseMessage response)
    {
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }
}
