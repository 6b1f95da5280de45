using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Json;

/// <summary>
/// Walks through JSON of any size, one value at a time. Unlike the serializer's own streaming, the cursor counts lines.
/// </summary>
internal sealed class JsonCursor(Stream stream)
{
    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
    private static readonly JsonDocumentOptions LenientDocument =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
    private static readonly SearchValues<byte> Between = SearchValues.Create(" \t\r\n,\0\u001A"u8);

    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private JsonReaderState _state = new(Lenient);

    // The line of the byte at _start, and the line on which the current top-level value began.
    private int _line = 1;
    private int _rootLine = 1;

    /// <summary>The line on which the last token or value began.</summary>
    public int Line { get; private set; } = 1;

    private Span<byte> Rest => _buffer.AsSpan(_start, _end - _start);

    /// <summary>
    /// Moves to the next top-level value, and says whether that value is an array. Null at the end. Commas between the
    /// values, which old Taskwarrior writes, are passed over.
    /// </summary>
    public bool? NextRoot()
    {
        int index;
        while ((index = Rest.IndexOfAnyExcept(Between)) < 0)
        {
            Consume(Rest.Length);
            if (!Fill())
                return null;
        }

        Consume(index);
        (_state, _rootLine, Line) = (new(Lenient), _line, _line);
        return Rest[0] == '[';
    }

    /// <summary>The names of the properties of the object that comes next. The caller reads each one's value.</summary>
    public IEnumerable<string> Properties(bool entered = false)
    {
        if (!entered && Next(whole: false, out _) != JsonTokenType.StartObject)
            throw new ImportException("A JSON object was expected here.", Line);
        while (Next(whole: false, out var name) == JsonTokenType.PropertyName)
        {
            yield return name.Span.Contains((byte)'\\')
                ? Parse(name.Span).ToString()
                : TextFile.Decode(name.Span[1..^1], Line);
        }
    }

    /// <summary>Steps into the array that comes next. False for a null.</summary>
    public bool EnterArray() => Next(whole: false, out _) switch
    {
        JsonTokenType.StartArray => true,
        JsonTokenType.Null => false,
        _ => throw new ImportException("A JSON array was expected here.", Line),
    };

    /// <summary>Steps into the array's next item. False at its end.</summary>
    public bool EnterObject() => Next(whole: false, out _) switch
    {
        JsonTokenType.StartObject => true,
        JsonTokenType.EndArray => false,
        _ => throw new ImportException("A JSON object was expected here.", Line),
    };

    /// <summary>
    /// The items of the array that comes next. An item's bytes are valid until the next item is read.
    /// </summary>
    public IEnumerable<ReadOnlyMemory<byte>> Items()
    {
        for (var entered = EnterArray(); entered && Next(whole: true, out var item) != JsonTokenType.EndArray;)
            yield return item;
    }

    public IEnumerable<JsonElement> Elements() => Items().Select(item => Parse(item.Span));

    public JsonElement Value()
    {
        Next(whole: true, out var value);
        return Parse(value.Span);
    }

    private static JsonElement Parse(ReadOnlySpan<byte> value) => JsonElement.Parse(value, LenientDocument);

    private JsonTokenType Next(bool whole, out ReadOnlyMemory<byte> text)
    {
        try
        {
            while (true)
            {
                var reader = new Utf8JsonReader(Rest, isFinalBlock: false, _state);
                var hasToken = reader.Read();
                var (type, start) = (reader.TokenType, (int)reader.TokenStartIndex);
                if (hasToken && (!whole || TrySkip(ref reader)))
                {
                    var length = type == JsonTokenType.PropertyName
                        ? reader.ValueSpan.Length + 2
                        : (int)reader.BytesConsumed - start;
                    (text, _state) = (_buffer.AsMemory(_start + start, length), reader.CurrentState);
                    Consume(start);
                    Line = _line;
                    Consume((int)reader.BytesConsumed - start);
                    if (whole && !Utf8.IsValid(text.Span))
                        text = Encoding.UTF8.GetBytes(TextFile.Decode(text.Span, Line));
                    return type;
                }

                if (!Fill())
                    throw ImportException.CutShort("its JSON ends in the middle", LineAfter(Rest.TrimEnd("\r\n"u8)));
            }
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber")[0];
            throw new ImportException($"The JSON is not valid. {cause}", _rootLine + (int)(error.LineNumber ?? 0));
        }
    }

    private bool TrySkip(ref Utf8JsonReader reader)
    {
        if (reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return true;
        for (var depth = reader.CurrentDepth; reader.Read();)
        {
            if (reader.CurrentDepth == depth)
                return true;
            if (reader.CurrentDepth > ImportLimits.Nesting)
            {
                throw new ImportException(
                    $"JSON can be nested at most {ImportLimits.Nesting} levels deep.",
                    LineAfter(Rest[..(int)reader.BytesConsumed]));
            }
        }

        return false;
    }

    private int LineAfter(ReadOnlySpan<byte> bytes) => _line + bytes.Count((byte)'\n');

    private void Consume(int length)
    {
        _line = LineAfter(Rest[..length]);
        _start += length;
    }

    private bool Fill()
    {
        var rest = Rest;
        if (rest.Length >= ImportLimits.ItemBytes)
        {
            throw new ImportException(
                $"One todo or other JSON value can have at most {ImportLimits.ItemMegabytes} MB.", _line);
        }

        var buffer = rest.Length == _buffer.Length ? new byte[2 * rest.Length] : _buffer;
        rest.CopyTo(buffer);
        var read =
            stream.ReadAtLeast(buffer.AsSpan(rest.Length), buffer.Length - rest.Length, throwOnEndOfStream: false);
        (_buffer, _start, _end) = (buffer, 0, rest.Length + read);
        return read > 0;
    }
}
