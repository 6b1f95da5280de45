namespace Todo.State.Reactive.Blazor;

internal static class TypeNames
{
    /// <summary>The name as it is written in markup: <c>Virtualize</c> for <c>Virtualize`1</c>.</summary>
    public static string Of(Type type) => type.IsGenericType ? type.Name.Split('`')[0] : type.Name;
}
