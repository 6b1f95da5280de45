using System.Runtime.ExceptionServices;

namespace Todo.State.Reactive;

/// <summary>A value derived from others. While it is observed it is cached; while it is not, changes cost it nothing.</summary>
public sealed class Computed<T> : ReactiveNode
{
    private readonly Func<T> _compute;
    private readonly IEqualityComparer<T> _comparer;
    private T _value = default!;
    private ExceptionDispatchInfo? _error;
    private bool _cached;
    private bool _refreshing;

    internal Computed(ReactiveGraph graph, string name, Func<T> compute, IEqualityComparer<T>? comparer)
        : base(graph, name) => (_compute, _comparer) = (compute, comparer ?? EqualityComparer<T>.Default);

    /// <summary>The up-to-date value. What its code threw is thrown to each reader, until a dependency changes.</summary>
    public T Value
    {
        get
        {
            using var batch = Graph.Enter();
            Refresh();
            ReportRead();
            _error?.Throw();
            return _value;
        }
    }

    private protected override object? BoxedValue => _value;

    private protected override void Refresh()
    {
        if (_refreshing)
            throw new InvalidOperationException($"The computed value '{Name}' depends on itself. Derive it from observables, or from computed values that do not read it.");
        if (_cached && !MaybeStale)
            return;

        _refreshing = true;
        try
        {
            if (!_cached || AnySourceChanged())
                Recompute();
        }
        finally
        {
            (_refreshing, MaybeStale) = (false, false);
        }
    }

    private protected override void Release()
    {
        base.Release();
        (_cached, _value, _error) = (false, default!, null);
    }

    private void Recompute()
    {
        var (previous, hadValue) = (_value, _cached && _error is null);
        var causes = Graph.Tracer?.CausesOf(this) ?? [];
        using (StartTracking())
        {
            try
            {
                (_value, _error) = (_compute(), null);
            }
            catch (Exception error)
            {
                _error = ExceptionDispatchInfo.Capture(error);
            }
        }

        _cached = true;
        if (!hadValue || _error is not null || !_comparer.Equals(previous, _value))
            ReportChanged();
        else
            return;
        if (hadValue)
            Graph.Tracer?.Changed(this, previous, _error is null ? _value : null, causes);
    }
}
