using System.Collections;
using System.Runtime.CompilerServices;

namespace Todo.State.Todos;

/// <summary>A todo's tags in the order given, without repeats in any letter case. Compared by value.</summary>
[CollectionBuilder(typeof(TagSet), nameof(Create))]
public sealed class TagSet : IReadOnlyList<string>, IEquatable<TagSet>
{
    private readonly string[] _names;

    private TagSet(string[] names) => _names = names;

    /// <summary>No tags.</summary>
    public static TagSet Empty { get; } = new([]);

    /// <inheritdoc/>
    public int Count => _names.Length;

    /// <inheritdoc/>
    public string this[int index] => _names[index];

    /// <summary>Makes a set. Spaces around a name, a leading <c>#</c> and blank names are dropped.</summary>
    public static TagSet Create(ReadOnlySpan<string> names)
    {
        if (names.IsEmpty)
            return Empty;
        var cleaned = names.ToArray().Select(Clean).Where(name => name.Length > 0);
        return new([.. cleaned.Distinct(StringComparer.OrdinalIgnoreCase)]);
    }

    /// <summary>Whether the set has this tag, in any letter case.</summary>
    public bool Has(string name) => _names.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <inheritdoc/>
    public bool Equals(TagSet? other) => other is not null && _names.AsSpan().SequenceEqual(other._names);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TagSet);

    /// <inheritdoc/>
    public override int GetHashCode() => _names.Aggregate(0, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => string.Join(' ', _names.Select(name => '#' + name));

    /// <inheritdoc/>
    public IEnumerator<string> GetEnumerator() => ((IEnumerable<string>)_names).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Clean(string name) => name.Trim().TrimStart('#', ' ').Trim();
}
