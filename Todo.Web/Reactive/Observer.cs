using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Todo.State.Reactive;
using Todo.State.Store;

namespace Todo.Web.Reactive;

/// <summary>
/// A component that is subscribed to exactly what its markup read the last time, like one wrapped in MobX's
/// <c>observer</c>. It renders when that changes or its parameters do, and at no other time: not even after its own
/// event handlers, so state of its own belongs in an observable.
/// </summary>
public abstract class Observer : IComponent, IDisposable
{
    private readonly RenderFragment _render;
    private RenderHandle _handle;
    private RenderTreeBuilder? _lastOutput;
    private bool _renderRequested;
    private bool _disposed;

    protected Observer() => _render = Render;

    /// <summary>Rises with each new observer, so a parent's is lower than its children's.</summary>
    internal long Number { get; private set; }

    internal Reaction Reaction { get; private set; } = null!;

    /// <summary>Its first parameter, which tells it from others of its type.</summary>
    internal object? Key { get; private set; }

    /// <summary>The render console leaves its own components out.</summary>
    internal virtual bool IsCounted => true;

    internal Dispatcher Dispatcher => _handle.Dispatcher;

    [Inject]
    protected TodoStore Store { get; set; } = null!;

    [Inject]
    private RenderQueue Queue { get; set; } = null!;

    [Inject]
    private RenderMeter Meter { get; set; } = null!;

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        var each = parameters.GetEnumerator();
        Key = each.MoveNext() ? each.Current.Value : null;

        var mounted = Task.CompletedTask;
        if (Number == 0)
        {
            Number = Queue.Mount(this);
            Reaction = Store.Graph.Reaction(_ => Queue.Add(this), GetType().Name);
            mounted = OnMountedAsync();
        }

        RequestRender();
        return mounted;
    }

    public virtual void Dispose()
    {
        _disposed = true;
        Reaction?.Dispose();
        Queue.Unmount(this);
        GC.SuppressFinalize(this);
    }

    internal void RequestRender()
    {
        if (_renderRequested || _disposed)
            return;
        _renderRequested = true;
        _handle.Render(_render);
    }

    /// <summary>The Razor compiler writes this from the markup.</summary>
    protected virtual void BuildRenderTree(RenderTreeBuilder builder)
    {
    }

    /// <summary>Called once, just before the first render.</summary>
    protected virtual Task OnMountedAsync() => Task.CompletedTask;

    /// <summary>A computed value written in place. The component renders only when the result changes.</summary>
    protected T Computed<T>(Func<T> compute, [CallerMemberName] string name = "") =>
        Store.Graph.Computed(compute, name).Value;

    private void Render(RenderTreeBuilder builder)
    {
        Queue.JoinBatch();
        _renderRequested = false;

        var started = Stopwatch.GetTimestamp();
        Reaction.Track(() => BuildRenderTree(builder));

        // Blazor keeps the last output until it has made the diff, so a listener can compare the two without a copy.
        if (IsCounted)
        {
            Meter.Count(Reaction.Name);
            Queue.Listener?.Invoke(new(this, Stopwatch.GetElapsedTime(started), _lastOutput, builder));
        }

        _lastOutput = builder;
    }
}
