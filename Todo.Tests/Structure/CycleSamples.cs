// Cycles on purpose, which FolderTests must find. Each step is a different way to use a type.
#pragma warning disable IDE0161 // Several namespaces in one file.

namespace Todo.Tests.Structure.Samples.Ring.A
{
    internal static class InLambda
    {
        public static Func<Task<object>> Make() => async () =>
        {
            await Task.Yield();
            return new B.InTypeArgument();
        };
    }
}

namespace Todo.Tests.Structure.Samples.Ring.B
{
    internal sealed class InTypeArgument
    {
        public static object Make() => Array.Empty<List<C.InAttribute[]>>();
    }
}

namespace Todo.Tests.Structure.Samples.Ring.C
{
    [System.ComponentModel.TypeConverter(typeof(A.InLambda))]
    internal sealed class InAttribute;
}

namespace Todo.Tests.Structure.Samples.Ring.Outside
{
    internal sealed record OneWay(C.InAttribute Used);
}

namespace Todo.Tests.Structure.Samples.Parent
{
    internal sealed record Above(Child.Below Used);
}

namespace Todo.Tests.Structure.Samples.Parent.Child
{
    internal sealed record Below(Above Used);
}
