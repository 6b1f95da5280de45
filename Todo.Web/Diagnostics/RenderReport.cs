using System.Text.Json.Serialization;

namespace Todo.Web.Diagnostics;

/// <summary>All that the render console has recorded, as it is saved.</summary>
internal sealed record RenderReport(IReadOnlyDictionary<string, Cost> Components, IReadOnlyList<TimelineEntry> Timeline);

/// <summary>What some renders came to. The time is that of building their output; Blazor's diff comes on top.</summary>
internal readonly record struct Cost(int Renders, int Wasted, double Milliseconds)
{
    public Cost Plus(bool wasted, TimeSpan time) => new(Renders + 1, Wasted + (wasted ? 1 : 0), Milliseconds + time.TotalMilliseconds);
}

internal sealed record RenderNote(string Component, string? Key, string Reason, bool Wasted)
{
    /// <summary>The <see cref="Reactive.Observer.Number"/>, which unlike a reference keeps nothing alive.</summary>
    [JsonIgnore]
    public long Observer { get; init; }
}

/// <summary>An action, what it changed, and the renders that it caused.</summary>
internal sealed class TimelineEntry(long number, string action, bool fineGrained)
{
    public long Number => number;

    public string Action => action;

    public bool FineGrained => fineGrained;

    public List<string> Changes { get; } = [];

    /// <summary>The first of them; <see cref="Cost"/> counts all.</summary>
    public List<RenderNote> Renders { get; } = [];

    public Cost Cost { get; set; }

    /// <summary>Whether it changed todos or lists, rather than the view.</summary>
    [JsonIgnore]
    public bool ChangedData { get; set; }
}
