namespace Todo.State.Reactive;

/// <summary>What a collection has at one index or key, which may be nothing.</summary>
internal readonly record struct ItemOrNone<T>(bool Exists, T Item) : IItemOrNone
{
    object? IItemOrNone.Item => Exists ? Item : null;
}

/// <summary>Lets tools be shown the item in place of what holds it.</summary>
internal interface IItemOrNone
{
    object? Item { get; }

    static object? Unwrap(object? value) => value is IItemOrNone entry ? entry.Item : value;
}

/// <summary>None equals none, and items are compared by the collection's comparer.</summary>
internal sealed class ItemOrNoneComparer<T>(IEqualityComparer<T> items) : EqualityComparer<ItemOrNone<T>>
{
    public override bool Equals(ItemOrNone<T> x, ItemOrNone<T> y) =>
        x.Exists == y.Exists && (!x.Exists || items.Equals(x.Item, y.Item));

    public override int GetHashCode(ItemOrNone<T> entry) => entry.Exists.GetHashCode();
}
