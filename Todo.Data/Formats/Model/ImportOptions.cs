namespace Todo.Data.Formats.Model;

/// <summary>What reading a file needs to know besides its bytes.</summary>
/// <param name="FileName">Gives a Todoist file's list its name. The format is never told from the name.</param>
/// <param name="Zone">The IANA zone of times that name none.</param>
/// <param name="Now">What "tomorrow" and a date without a year count from.</param>
internal sealed record ImportOptions(string FileName, string Zone, DateTimeOffset Now)
{
    public Answers Answers { get; init; } = new();

    /// <summary>Lifts the limits on a file's todos and lists, for whoever runs the server.</summary>
    public bool Unbounded { get; init; }

    /// <summary>Called now and then with the share of the file that has been read.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>The answers to what a file may leave open.</summary>
/// <param name="DateOrder">How to read 03/04/2031.</param>
/// <param name="TitleColumn">The name of the column that holds the titles, or its number from 1.</param>
/// <param name="PlainLines">Whether to read each line as a todo, whatever the text looks like.</param>
/// <param name="Header">Whether a sheet's first row names its columns.</param>
internal sealed record Answers(
    DateOrder? DateOrder = null, string? TitleColumn = null, bool PlainLines = false, bool? Header = null);

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
