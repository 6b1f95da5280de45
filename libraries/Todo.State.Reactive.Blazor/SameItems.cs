using System.Collections;
using System.Collections.Immutable;

namespace Todo.State.Reactive.Blazor;

/// <summary>Compares sequences item by item, since a selector that filters or maps makes a new one each time.</summary>
internal sealed class SameItems<T> : IEqualityComparer<T>
{
    /// <summary>Types that are nothing but their items. A page of results, say, also has a total.</summary>
    private static readonly Type[] Sequences =
    [
        typeof(IEnumerable<>), typeof(IOrderedEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>),
        typeof(ICollection<>), typeof(IList<>), typeof(List<>),
        typeof(IImmutableList<>), typeof(ImmutableList<>), typeof(ImmutableArray<>),
    ];

    public static IEqualityComparer<T>? IfSequence { get; } =
        typeof(T).IsSZArray || (typeof(T).IsGenericType && Sequences.Contains(typeof(T).GetGenericTypeDefinition()))
            ? new SameItems<T>()
            : null;

    public bool Equals(T? x, T? y)
    {
        if (EqualityComparer<T>.Default.Equals(x, y))
            return true;
        try
        {
            return x is IEnumerable left && y is IEnumerable right
                && left.Cast<object?>().SequenceEqual(right.Cast<object?>());
        }
        catch (Exception)
        {
            // A lazy query can throw only now. It counts as changed, and throws again in the markup that reads it.
            return false;
        }
    }

    public int GetHashCode(T obj) => 0;
}
