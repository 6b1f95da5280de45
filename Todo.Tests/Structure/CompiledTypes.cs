using Mono.Cecil;

namespace Todo.Tests.Structure;

/// <summary>Reads from a compiled assembly which types there are, and which other types each one uses.</summary>
internal static class CompiledTypes
{
    /// <summary>The top-level types in a namespace and in those under it, without what the compiler adds.</summary>
    public static List<TypeDefinition> Read(string assembly, string rootNamespace)
    {
        var bytes = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"));
        var module = ModuleDefinition.ReadModule(new MemoryStream(bytes));
        return
        [
            .. module.Types
                .Where(type => $"{type.Namespace}.".StartsWith($"{rootNamespace}.", StringComparison.Ordinal))
                .Where(type => type.Name != "_Imports"),
        ];
    }

    /// <summary>
    /// The top-level types that a type names in its declarations, attributes and method bodies. Lambdas and async
    /// methods count, since they compile to nested types. A constant does not: the compiler copies its value.
    /// </summary>
    public static IEnumerable<TypeReference> UsedBy(TypeDefinition type) => Within(type).SelectMany(Unwrap);

    private static IEnumerable<TypeReference?> Within(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(each => each.InterfaceType),
        .. Constraints(type),
        .. Attributes(type),
        .. type.Fields.SelectMany(field => Attributes(field).Append(field.FieldType)),
        .. type.Properties.SelectMany(Attributes),
        .. type.Methods.SelectMany(Within),
        .. type.NestedTypes.SelectMany(Within),
    ];

    private static IEnumerable<TypeReference?> Within(MethodDefinition method) =>
    [
        .. Mentions(method),
        .. Constraints(method),
        .. Attributes(method),
        .. method.Parameters.SelectMany(Attributes),
        .. method.Body?.Variables.Select(variable => variable.VariableType) ?? [],
        .. method.Body?.ExceptionHandlers.Select(handler => handler.CatchType) ?? [],
        .. method.Body?.Instructions.SelectMany(instruction => Mentions(instruction.Operand)) ?? [],
    ];

    private static IEnumerable<TypeReference> Mentions(object? operand) => operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        GenericInstanceMethod call => [.. call.GenericArguments, .. Mentions(call.ElementMethod)],
        MethodReference method =>
            [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(each => each.ParameterType)],
        CustomAttributeArgument argument => [argument.Type, .. Mentions(argument.Value)],
        CustomAttributeArgument[] arguments => arguments.SelectMany(argument => Mentions(argument)),
        _ => [],
    };

    private static IEnumerable<TypeReference> Constraints(IGenericParameterProvider generic) =>
        generic.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(each => each.ConstraintType);

    private static IEnumerable<TypeReference> Attributes(ICustomAttributeProvider owner) =>
        owner.CustomAttributes.SelectMany(attribute => attribute.ConstructorArguments
            .Concat(attribute.Properties.Select(property => property.Argument))
            .SelectMany(argument => Mentions(argument))
            .Append(attribute.AttributeType));

    /// <summary>Takes <c>List&lt;Outer.Inner[]&gt;</c> apart into <c>List</c> and <c>Outer</c>.</summary>
    private static IEnumerable<TypeReference> Unwrap(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Unwrap),
        TypeSpecification arrayOrReference => Unwrap(arrayOrReference.ElementType),
        { DeclaringType: { } outer } => Unwrap(outer),
        _ => [type],
    };
}
