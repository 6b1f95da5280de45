using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Todo.State.Reactive;

/// <summary>
/// A value derived from others. While it is observed it is cached; while it is not, changes cost it nothing.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class Computed<T> : ReactiveNode
{
    private readonly Func<T> _compute;
    private readonly IEqualityComparer<T>? _comparer;
    private T _value = default!;
    private ExceptionDispatchInfo? _error;
    private bool _cached;

    internal Computed(ReactiveGraph graph, string name, Func<T> compute, IEqualityComparer<T>? comparer)
        : base(graph, name) => (_compute, _comparer, MaybeStale, NeedsRelease) = (compute, comparer, true, true);

    /// <summary>
    /// The up-to-date value. What its code threw is thrown to each reader, until a dependency changes. A result that
    /// equals the one before is dropped.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// It depends on itself, or is read inside a computed value or reaction of another graph.
    /// </exception>
    public T Value
    {
        get
        {
            if (Running.Reader is not { } reader || reader.Graph != Graph)
                return ReadUnderLock();
            if (MaybeStale || Refreshing)
                RefreshAndReportRead();
            else
                ReportReadBy(reader);
            _error?.Throw();
            return _value;
        }
    }

    private protected override object? BoxedValue => _error is null ? _value : null;

    private protected override void Refresh()
    {
        (MaybeStale, Refreshing) = (false, true);

        // With no stack left to ask its sources, the value runs, and the read of a stale source throws.
        if (!_cached || !RuntimeHelpers.TryEnsureSufficientExecutionStack() || AnySourceChanged())
            Recompute();
        Refreshing = false;
    }

    private protected override void Release()
    {
        base.Release();
        (MaybeStale, _cached, _value, _error) = (true, false, default!, null);
    }

    private T ReadUnderLock()
    {
        using var batch = Graph.EnterToRead(Name);
        if (!_cached)
            Graph.MayRelease(this);
        RefreshAndReportRead();
        _error?.Throw();
        return _value;
    }

    private void RefreshAndReportRead()
    {
        if (MaybeStale && !Refreshing)
        {
            // A stack overflow would end the process.
            RuntimeHelpers.EnsureSufficientExecutionStack();
            Refresh();
        }

        // A read that closes a cycle is a dependency too, so that the reader recovers when the cycle is broken.
        ReportRead();
        if (Refreshing)
            throw DependsOnItself();
    }

    private InvalidOperationException DependsOnItself() => new(
        $"The computed value '{Name}' depends on itself. "
        + "Derive it from observables, or from computed values that do not read it.");

    private void Recompute()
    {
        var tracer = _cached ? Graph.Tracer : null;
        var (before, causes) = tracer is null ? default : (BoxedValue, tracer.CausesOf(this));
        var outer = StartTracking();
        var changed = TryCompute();
        StopTracking(outer);
        _cached = true;
        if (!changed)
            return;
        RaiseVersion();
        tracer?.Changed(this, before, BoxedValue, causes);
    }

    /// <summary>Keeps the result or the error, and says whether that is a change.</summary>
    private bool TryCompute()
    {
        try
        {
            var value = _compute();
            if (_cached && _error is null
                && (_comparer?.Equals(_value, value) ?? EqualityComparer<T>.Default.Equals(_value, value)))
            {
                return false;
            }

            (_value, _error) = (value, null);
        }
        catch (Exception error)
        {
            _error = ExceptionDispatchInfo.Capture(error);
        }

        return true;
    }
}
