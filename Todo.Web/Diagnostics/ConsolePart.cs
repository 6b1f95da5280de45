using Microsoft.AspNetCore.Components;
using Todo.Web.Reactive;

namespace Todo.Web.Diagnostics;

/// <summary>A component of the render console: an observer like any other, but left out of the counts.</summary>
public abstract class ConsolePart : Observer
{
    internal override bool IsCounted => false;

    /// <summary>Reading the log through this subscribes to its news.</summary>
    private protected RenderLog Log
    {
        get
        {
            _ = Recorder.Revision.Value;
            return Recorder;
        }
    }

    [Inject]
    private protected RenderLog Recorder { get; set; } = null!;
}
