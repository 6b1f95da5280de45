using System.Text.Json.Serialization;

namespace Todo.State.Reactive.Blazor;

/// <summary>All that the render console has recorded, as it is saved.</summary>
internal sealed record RenderReport(
    IReadOnlyDictionary<string, RenderCost> Components, IReadOnlyList<TimelineEntry> Timeline);

/// <summary>What some renders came to. The time is that of building their output; Blazor's diff comes on top.</summary>
internal readonly record struct RenderCost(int Renders, int Wasted, double Milliseconds)
{
    public RenderCost Plus(bool wasted, TimeSpan time) =>
        new(Renders + 1, Wasted + (wasted ? 1 : 0), Milliseconds + time.TotalMilliseconds);
}

internal sealed record RenderNote(string Component, string? Key, string Reason, bool Wasted)
{
    /// <summary>The <see cref="RenderTracker.Number"/>, which unlike a reference keeps nothing alive.</summary>
    [JsonIgnore]
    public long Tracker { get; init; }
}

/// <summary>An action, what it changed, and the renders that it caused.</summary>
internal sealed class TimelineEntry(long number, string action, bool fineGrained)
{
    public const int MostChanges = 10, MostRenders = 25;

    public long Number => number;

    public string Action { get; set; } = action;

    public bool FineGrained => fineGrained;

    public List<string> Changes { get; } = [];

    /// <summary>Some of them, useful ones before wasted ones. <see cref="Cost"/> counts all.</summary>
    public List<RenderNote> Renders { get; } = [];

    public RenderCost Cost { get; private set; }

    /// <summary>True for a Fluxor action, and false for code that set observables or rendered by itself.</summary>
    [JsonIgnore]
    public bool IsFluxorAction { get; init; }

    public void AddChange(string change)
    {
        if (Changes.Count <= MostChanges)
            Changes.Add(Changes.Count < MostChanges ? change : "and more");
    }

    /// <summary>The note is made only if it is kept, since putting a reason into words takes time.</summary>
    public void AddRender(bool wasted, TimeSpan time, Func<RenderNote> note)
    {
        var place = wasted ? Renders.Count : Cost.Renders - Cost.Wasted;
        Cost = Cost.Plus(wasted, time);
        if (place >= MostRenders)
            return;
        Renders.Insert(place, note());
        if (Renders.Count > MostRenders)
            Renders.RemoveAt(MostRenders);
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
[JsonSerializable(typeof(RenderReport))]
internal sealed partial class RenderReportJson : JsonSerializerContext;
