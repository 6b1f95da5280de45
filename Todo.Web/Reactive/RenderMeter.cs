using System.Diagnostics.Metrics;

namespace Todo.Web.Reactive;

/// <summary>Every tab's renders, by component, for <c>dotnet-counters</c> and OpenTelemetry.</summary>
internal sealed class RenderMeter(IMeterFactory meters)
{
    public const string MeterName = "Todo.Web", CounterName = "todo.renders";

    private readonly Counter<long> _renders =
        meters.Create(MeterName).CreateCounter<long>(CounterName, "{render}", "Renders of observer components.");

    public void Count(string component) => _renders.Add(1, new KeyValuePair<string, object?>("component", component));
}
