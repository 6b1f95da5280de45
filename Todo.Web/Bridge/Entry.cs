namespace Todo.Web.Bridge;

/// <summary>
/// Something that the user did, from the browser's outbox. It carries the time, zone and view in which it was done, so
/// it means the same if it is sent a day late, or twice.
/// </summary>
/// <param name="Act">What was done.</param>
/// <param name="At">The browser's time.</param>
/// <param name="Zone">The browser's zone.</param>
/// <param name="Url">The view.</param>
internal sealed record Entry(string Act, DateTimeOffset At, string Zone, string Url)
{
    /// <summary>The todo or list that it was done to. Without one it is done to the selection.</summary>
    public Guid? Id { get; init; }

    /// <summary>It is done to the whole selection if <see cref="Id"/> is a part of that, as keys and drags are.</summary>
    public bool WithSelection { get; init; }

    public Guid? TargetId { get; init; }

    public string Text { get; init; } = "";

    /// <summary>The text that an edit started from.</summary>
    public string? Seen { get; init; }

    public bool Completed { get; init; }

    public int? Round { get; init; }

    /// <summary>The lines to add.</summary>
    public IReadOnlyList<TypedTodo> Todos { get; init; } = [];

    /// <summary>The words of chips that were turned back into text.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];
}

internal sealed record TypedTodo(Guid Id, string Text);

/// <summary>What the browser says of itself when it connects, and whenever it wakes.</summary>
internal sealed record BrowserClock(DateTimeOffset Now, string? Zone, string? Locale);

internal sealed record Hello(BrowserClock Clock, string Url, IReadOnlyList<Guid> Collapsed);
