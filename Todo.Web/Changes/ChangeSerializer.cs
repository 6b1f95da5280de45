using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Todo.State.Commands;

namespace Todo.Web.Changes;

/// <summary>A change as JSON: <c>{ "type": "SetCompleted", "id": "…", "completed": true }</c>.</summary>
internal static class ChangeSerializer
{
    /// <summary>Strict, so that a change is carried out as it was meant or not at all.</summary>
    public static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        AllowOutOfOrderMetadataProperties = true,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false), new OptionalConverter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Describe } },
    };

    private static readonly JsonSerializerOptions WithBlanks = new(Options)
    {
        // The JSON goes into an attribute, which Blazor escapes.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters =
        {
            new BlankWriter<Guid>(), new BlankWriter<int>(), new BlankWriter<DateOnly>(), new BlankWriter<TimeOnly>(),
        },
    };

    /// <exception cref="NotSupportedException">The command is not one of the <see cref="ChangeTypes"/>.</exception>
    public static string Write(Command change) => JsonSerializer.Serialize(change, WithBlanks);

    /// <exception cref="JsonException">The JSON does not fit the record that it names.</exception>
    /// <exception cref="NotSupportedException">The JSON names no record.</exception>
    public static Command Read(JsonElement change) => change.Deserialize<Command>(Options) ?? throw new JsonException();

    /// <summary>The <c>T</c> of an <c>Optional&lt;T&gt;</c>; null for any other type.</summary>
    public static Type? ValueTypeOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Optional<>)
            ? type.GenericTypeArguments[0]
            : null;

    private static void Describe(JsonTypeInfo info)
    {
        if (info.Type == typeof(Command))
        {
            info.PolymorphismOptions = new() { TypeDiscriminatorPropertyName = "type" };
            foreach (var type in ChangeTypes.All)
                info.PolymorphismOptions.DerivedTypes.Add(new(type, type.Name));
        }

        foreach (var property in info.Properties.Where(each => each.AssociatedParameter is null).ToList())
        {
            // A due and a set of tags have no JSON form here. The page changes them through commands of its own.
            if (ValueTypeOf(property.PropertyType) is { IsClass: true } value && value != typeof(string))
                info.Properties.Remove(property);

            var unset = property.PropertyType.IsValueType ? Activator.CreateInstance(property.PropertyType) : null;
            property.ShouldSerialize = (_, actual) => !Equals(actual, unset);
        }
    }

    private sealed class BlankWriter<T> : JsonConverter<T>
        where T : struct
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T>(ref reader);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (Blank.Names.TryGetValue(value, out var name))
                writer.WriteStringValue(name);
            else
                JsonSerializer.Serialize(writer, value);
        }
    }

    /// <summary>An optional field that is set is written as its value. One that is not set is left out.</summary>
    private sealed class OptionalConverter : JsonConverterFactory
    {
        public override bool CanConvert(Type type) => ValueTypeOf(type) is not null;

        public override JsonConverter CreateConverter(Type type, JsonSerializerOptions options) =>
            (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(ValueTypeOf(type)!))!;

        private sealed class Of<T> : JsonConverter<Optional<T>>
        {
            public override Optional<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
                new(JsonSerializer.Deserialize<T>(ref reader, options)!);

            public override void Write(Utf8JsonWriter writer, Optional<T> value, JsonSerializerOptions options) =>
                JsonSerializer.Serialize(writer, value.Or(default!), options);
        }
    }
}
