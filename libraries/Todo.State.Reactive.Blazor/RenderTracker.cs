using System.Diagnostics;
using Microsoft.AspNetCore.Components.Rendering;

namespace Todo.State.Reactive.Blazor;

/// <summary>Why a component was asked to render, where no changed value explains it.</summary>
internal enum RenderTrigger
{
    OwnCode,
    Parameters,
    LooseRead,
    RenderAll,
}

/// <summary>One render: why it came, how long it took, and the output before and after it.</summary>
internal readonly record struct ObservedRender(
    RenderTracker Component,
    RenderTrigger Trigger,
    TimeSpan Time,
    RenderTreeBuilder? Before,
    RenderTreeBuilder After);

/// <summary>One component's subscriptions: runs its markup inside a reaction, and queues it when stale.</summary>
internal sealed class RenderTracker(
    RenderQueue queue, string? name, Action stateHasChanged, Func<Action, Task> invokeAsync) : IDisposable
{
    private List<Reaction>? _looseReads;
    private RenderTreeBuilder? _lastOutput;
    private RenderTrigger _trigger;
    private bool _takesParameters;
    private bool _isRetrying;
    private bool _disposed;

    /// <summary>Rises with each new component, so a parent's is lower than its children's.</summary>
    public long Number { get; } = queue.NextNumber();

    /// <summary>Null for a component that is left out of the counts.</summary>
    public string? Name => name;

    /// <summary>The component's first parameter, which tells it from others of its type.</summary>
    public object? Key { get; private set; }

    public Reaction? Reaction { get; private set; }

    /// <summary>Whether the component must render, and has not yet.</summary>
    public bool IsStale { get; private set; }

    /// <summary>Whether a selector or computed value that it read has thrown since it last began to render.</summary>
    public bool HasFailed { get; set; }

    /// <summary>Runs work on the renderer's context.</summary>
    public Task InvokeAsync(Action work) => invokeAsync(work);

    /// <summary>Until <see cref="EndParameters"/>, a change needs no request: Blazor is about to ask anyway.</summary>
    public void BeginParameters(object? key)
    {
        (Key, _trigger, _takesParameters) = (key, RenderTrigger.Parameters, true);
        Subscribe();
    }

    public void EndParameters() => _takesParameters = false;

    public void Render(RenderTreeBuilder builder, Action<RenderTreeBuilder> markup)
    {
        var (trigger, started) = (_trigger, Stopwatch.GetTimestamp());
        var mayBeLeaving = IsStale && !_isRetrying;
        (_trigger, _takesParameters, _isRetrying) = (RenderTrigger.OwnCode, false, false);
        ForgetLooseReads();
        queue.Rendering = this;
        try
        {
            Subscribe().Track(() =>
            {
                (IsStale, HasFailed) = (false, false);
                markup(builder);
            });
        }
        catch (Exception) when (mayBeLeaving)
        {
            // A row whose item is gone can render before the component that is about to remove it. So the error
            // counts only if the row is still in the page after the batch, and throws again.
            builder.Clear();
            MarkStale(trigger);
            queue.RetryAfterBatch(this);
        }
        finally
        {
            queue.Rendering = null;
        }

        // Blazor keeps the last output until it has made the diff, so a listener can compare the two without a copy.
        queue.Finish(new(this, trigger, Stopwatch.GetElapsedTime(started), _lastOutput, builder));
        _lastOutput = builder;
    }

    /// <summary>
    /// Reads one of the component's own derived values. A read that nothing tracks is a loose one: it stands in content
    /// that a plain component renders later. The owner then subscribes, so that the content cannot go stale.
    /// </summary>
    public T Read<T>(Computed<T> derived)
    {
        var value = derived.Value;
        if (derived.ObserverCount > 0 || queue.Rendering is not null || _takesParameters || Reaction is null)
            return value;

        var looseRead = queue.Graph.Reaction(_ => Invalidate(RenderTrigger.LooseRead), "child content");
        (_looseReads ??= []).Add(looseRead);
        looseRead.Track(() => value = derived.Value);
        return value;
    }

    public void MarkStale(RenderTrigger trigger)
    {
        if (!IsStale)
            (IsStale, _trigger) = (true, trigger);
    }

    public void RequestRender()
    {
        if (IsStale && !_disposed)
            stateHasChanged();
    }

    /// <summary>Asks for a render whose error, if it has one, goes to Blazor.</summary>
    public void Retry()
    {
        _isRetrying = IsStale;
        RequestRender();
    }

    /// <summary>Lets go of everything. If the component does render again, it subscribes afresh.</summary>
    public void Unsubscribe()
    {
        ForgetLooseReads();
        Reaction?.Dispose();
        Reaction = null;
        queue.Unmount(this);
    }

    public void Dispose()
    {
        (_disposed, IsStale) = (true, false);
        Unsubscribe();
    }

    private Reaction Subscribe()
    {
        if (Reaction is null)
        {
            Reaction = queue.Graph.Reaction(_ => Invalidate(RenderTrigger.OwnCode), name ?? "render console");
            queue.Mount(this);
        }

        return Reaction;
    }

    private void Invalidate(RenderTrigger trigger)
    {
        MarkStale(trigger);
        if (!_takesParameters)
            queue.Add(this);
    }

    private void ForgetLooseReads()
    {
        _looseReads?.ForEach(looseRead => looseRead.Dispose());
        _looseReads = null;
    }
}
