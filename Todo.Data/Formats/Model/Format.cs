namespace Todo.Data.Formats.Model;

/// <summary>A kind of file.</summary>
/// <param name="Name">The format's name in the API and on the command line.</param>
/// <param name="Title">The format's name for people.</param>
internal sealed record Format(string Name, string Title)
{
    public static readonly Format Json = new("json", "Todo JSON");
    public static readonly Format Csv = new("csv", "CSV");
    public static readonly Format Calendar = new("ics", "iCalendar");
    public static readonly Format TodoTxt = new("todotxt", "todo.txt");
    public static readonly Format Markdown = new("markdown", "Markdown");
    public static readonly Format Todoist = new("todoist", "Todoist");
    public static readonly Format TickTick = new("ticktick", "TickTick");
    public static readonly Format Outlook = new("outlook", "Outlook");
    public static readonly Format Taskwarrior = new("taskwarrior", "Taskwarrior");
    public static readonly Format GoogleTasks = new("google-tasks", "Google Tasks");
    public static readonly Format Excel = new("xlsx", "Excel");
    public static readonly Format Trello = new("trello", "Trello");
    public static readonly Format TaskPaper = new("taskpaper", "TaskPaper");
    public static readonly Format Org = new("org", "Org");

    /// <summary>An archive of files in several formats.</summary>
    public static readonly Format Zip = new("zip", "ZIP");
}
