namespace Todo.Tests.Data.Formats;

/// <summary>A small file of each foreign format, with the traps that its real files have.</summary>
internal static class Samples
{
    public static string Todoist => Fixture("todoist.csv");

    public static string TickTick => Fixture("ticktick.csv");

    public static string Outlook => Fixture("outlook.csv");

    public const string Sheet = """
        Task,Due,Done,Priority,Tags,Notes,Project,Room
        Buy crème,2031-03-19,,High,"shop, food",Two jars,Home,Kitchen
        Call the bank,2031-04-02 14:30,yes,2,,,,

        """;

    public const string Calendar = """
        BEGIN:VCALENDAR
        VERSION:2.0
        X-WR-CALNAME:Garden
        BEGIN:VTODO
        UID:child
        SUMMARY:Sharpen the shears
        RELATED-TO;RELTYPE=:parent
        STATUS:COMPLETED
        PRIORITY:9
        END:VTODO
        BEGIN:VTODO
        UID:parent
        SUMMARY:Prune the rosé\, twice
        DESCRIPTION:First line\nSecond
          line
        DUE;TZID=America/New_York:20310309T090000
        RRULE:FREQ=YEARLY
        PRIORITY:4
        CATEGORIES:outside,spring
        LOCATION:Back yard
        BEGIN:VALARM
        UID:alarm
        DESCRIPTION:Reminder
        TRIGGER:PT0S
        END:VALARM
        END:VTODO
        BEGIN:VEVENT
        UID:party
        SUMMARY:Party
        END:VEVENT
        BEGIN:VTODO
        UID:gone
        SUMMARY:Pave it over
        STATUS:CANCELLED
        END:VTODO
        END:VCALENDAR

        """;

    public const string TodoTxt = """
        (A) 2031-01-02 Call Zoë +Family +Calls @phone due:2031-03-09 rec:+2w
        x (B) 2031-02-03 2031-01-02 Add 13 + 29 at 10:30 t:2031-01-01

        x 2031-02-03 (C) Mail kim@example.com about https://example.com/a:b
        X marks the spot pri:D

        """;

    public static string Taskwarrior => Fixture("taskwarrior.json");

    public static string GoogleTasks => Fixture("google-tasks.json");

    public const string Markdown = """
        # Plans

        ## Home

        - [ ] Paint the café #diy/walls
          with two coats
            - [X] Buy paint
            - Ask about C# and `#this`
        - [-] Move house

        ```
        - [ ] Only an example
        ```

        ## Work

        > 1. [ ] Close bug #12 [due:: 2031-03-09] [priority:: high]

        """;

    public static string Trello => Fixture("trello.json");

    public const string TaskPaper = """
        Home:
            Things for the spring
            - Oil the gate @done(2031-02-20) @outside
            - Paint the café @due(2031-05-04) @priority(2) @estimate(2h)
                Two coats
                - Mail kim@example.com @flagged
            Garden:
                - Prune @done (31-02-21 10:30)
                - Pave it over @cancelled
            - Sweep
        Someday:
        Archive:
            - File the taxes @done @project(Work / Money)

        """;

    public const string Org = """
        #+TITLE: Plans
        #+TODO: TODO(t) ASKED | DONE(d!) SENT CANCELLED(c@)
        * TODO Oil the gate :home:diy:
          DEADLINE: <2031-05-04 Sun>
        * Café :work:
        Opens in June
        ** ASKED [#A] Paint the door [1/2]
           SCHEDULED: <2031-05-01 Thu> DEADLINE: <2031-05-04 So. 09:30 +1m>
           :PROPERTIES:
           :Effort: 2h
           :END:
           Two coats
           - [X] Sand
           - [ ] Prime
        *** SENT Order paint
            CLOSED: [2031-02-20 Thu 10:00]
        ** Outside
        *** TODO Water
            SCHEDULED: <2031-05-04 Sun .+3d>
        *** CANCELLED Pave it over
        * Thoughts

        """;

    public static IReadOnlyDictionary<string, string> ByFormat { get; } = new Dictionary<string, string>
    {
        ["todoist"] = Todoist,
        ["ticktick"] = TickTick,
        ["outlook"] = Outlook,
        ["csv"] = Sheet,
        ["ics"] = Calendar,
        ["todotxt"] = TodoTxt,
        ["taskwarrior"] = Taskwarrior,
        ["google-tasks"] = GoogleTasks,
        ["markdown"] = Markdown,
        ["trello"] = Trello,
        ["taskpaper"] = TaskPaper,
        ["org"] = Org,
    };

    public static TheoryData<string> Formats => [.. ByFormat.Keys];

    public static string PathOf(string name) =>
        Path.Combine(AppContext.BaseDirectory, "Data", "Formats", "Fixtures", name);

    private static string Fixture(string name) => File.ReadAllText(PathOf(name));
}
