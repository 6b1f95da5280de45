namespace Todo.Tests.Data.Formats;

/// <summary>A small file of each foreign format, with the traps that its real files have.</summary>
internal static class Samples
{
    public const string Todoist = """
        TYPE,CONTENT,DESCRIPTION,IS_COLLAPSED,PRIORITY,INDENT,AUTHOR,RESPONSIBLE,DATE,DATE_LANG,TIMEZONE,DURATION,DURATION_UNIT,DEADLINE,DEADLINE_LANG
        meta,view_style=list,,,,,,,,,,,,,
        task,Book the café @calls @before_trip,Ask for a window,,1,1,Kim (7),,Sep 15 2031 10:00,en,America/New_York,90,minute,,
        note,"Closed on Mondays, they say",,,,,Kim (7),,2031-02-01T08:00:00.000000Z,,,,,,
        task,Write to kim@example.com,,,4,2,Kim (7),Ada (8),4 Jan,en,America/New_York,,,,
        ,,,,,,,,,,,,,,
        section,At home,,False,,,,,,,,,,,
        task,* Chores,,,4,1,Kim (7),,,en,America/New_York,,,2031-07-19,en
        task,Water the fern,,,2,2,Kim (7),,every other day,en,America/New_York,,,,
        task,Oil the door,,,3,2,Kim (7),,irgendwann,de,America/New_York,,,,

        """;

    public const string TickTick = """
        "Date: 2031-03-01+0000"
        "Version: 7.2"
        "Status:
        0 Normal
        -1 Abandoned
        2 Completed"
        "Folder Name","List Name","Title","Kind","Tags","Content","Is Check list","Start Date","Due Date","Reminder","Repeat","Priority","Status","Created Time","Completed Time","Order","Timezone","Is All Day","Is Floating","taskId","parentId"
        "","Work","Proofread","TEXT","","","N","","","","","1","2","2031-01-01T00:00:00+0000","2031-01-05T00:00:00+0000","1","Asia/Tokyo","false","false","1","2"
        "","Work","Résumé","TEXT","job, paper","Two pages","N","2031-03-08T15:00:00+0000","2031-03-08T15:00:00+0000","","RRULE:FREQ=WEEKLY;INTERVAL=2;TT_SKIP=HOLIDAY","5","0","2031-01-01T00:00:00+0000","2031-02-01T00:00:00+0000","2","Asia/Tokyo","true","false","2",""
        "","Home","Old idea","TEXT","","","N","","","","","0","-1","2031-01-01T00:00:00+0000","","3","Asia/Tokyo","","false","3",""
        "","Home","Call back","NOTE","","","N","","2031-03-09T01:30:00+0000","","","3","1","2031-01-01T00:00:00+0000","","4","Asia/Tokyo","false","false","4","3"

        """;

    public const string Outlook = """
        "Subject","Start Date","Due Date","Reminder On/Off","Date Completed","% Complete","Total Work","Categories","Notes","Priority","Sensitivity","Status"
        "See the dentist","","3/4/2031","False","","0.500","0 hours","Health;Zoë","About the crown","High","Normal","In Progress"
        "Send the forms","","3/25/2031","False","3/2/2031","1.000","0 hours","","","Normal","Normal","Completed"
        "Wait","","None","False","","0.000","0 hours","","","Low","Normal","Not Started"

        """;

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

    public const string Taskwarrior = """
        [
        {"description":"Pay rent","due":"20310228T230000Z","recur":"monthly","status":"recurring","uuid":"aaaaaaaa-0000-4000-8000-000000000001"},
        {"description":"Pay rent","due":"20310228T230000Z","recur":"monthly","parent":"aaaaaaaa-0000-4000-8000-000000000001","status":"pending","uuid":"aaaaaaaa-0000-4000-8000-000000000002"},
        {"description":"Pay rent","due":"20310331T220000Z","recur":"monthly","parent":"aaaaaaaa-0000-4000-8000-000000000001","status":"waiting","uuid":"aaaaaaaa-0000-4000-8000-000000000003"},
        {"description":"Sign the café's lease","due":"20310309T100000Z","project":"home.flat","priority":"H","tags":["paper"],"status":"completed","end":"20310201T100000Z","estimate":3,
         "annotations":[{"entry":"20310101T100000Z","description":"In ink"}],"depends":["aaaaaaaa-0000-4000-8000-000000000002"],"uuid":"aaaaaaaa-0000-4000-8000-000000000004"},
        {"description":"Forget it","status":"deleted","uuid":"aaaaaaaa-0000-4000-8000-000000000005"}
        ]

        """;

    public const string GoogleTasks = """
        { "kind": "tasks#taskLists", "items": [
          { "kind": "tasks#taskList", "title": "Empty", "kind": "tasks#tasks" },
          { "kind": "tasks#taskList", "title": "Boat", "items": [
            { "id": "c", "parent": "p", "title": "Blue ones", "status": "completed", "hidden": true },
            { "id": "p", "title": "Fenders à deux", "status": "needsAction", "due": "2031-03-09T00:00:00.000Z", "notes": "Large" },
            { "id": "d", "title": "Sell it", "deleted": true },
            { "id": "u", "title": "" },
            { "id": "r", "title": "Bail", "task_recurrence_id": "s", "scheduled_time": [{ "current": true, "start": "2031-03-09T15:00:00Z" }] } ],
            "recurrences": [{ "id": "s", "schedule": { "interval": { "weekly": {}, "interval_multiplier": 2 }, "time_zone": "Asia/Tokyo" } }] } ] }

        """;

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
    };

    public static TheoryData<string> Formats => [.. ByFormat.Keys];
}
