using Todo.Data.Formats.Model;

namespace Todo.Data.Formats.Text;

/// <summary>
/// Splits bytes into lines of bounded length, and decodes each line by itself. The stream is left open.
/// </summary>
internal sealed class LineReader(Stream stream) : TextReader
{
    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private bool _exhausted;
    private ReadOnlyMemory<char> _unread;

    /// <summary>The number of the last line read, from 1.</summary>
    public int Number { get; private set; }

    public bool LastLineEnded { get; private set; }

    /// <summary>The next line with its line end, valid until the next call. Empty at the end of the file.</summary>
    public ReadOnlySpan<byte> ReadBytes()
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_start, _end - _start);
            var index = rest.IndexOfAny((byte)'\r', (byte)'\n');

            // A carriage return that ends the buffer may be half of a line end.
            if (_exhausted || (index >= 0 && index < rest.Length - 1))
            {
                var length = index < 0 ? rest.Length : index + (rest[index..].StartsWith("\r\n"u8) ? 2 : 1);
                _start += length;
                if (length > 0)
                    (Number, LastLineEnded) = (Number + 1, index >= 0);

                // Some readers hold parts of a file back until they have seen the rest.
                if (length > 0 && Number % 4096 == 0)
                    ImportMemory.Require(0, Number);
                return rest[..length];
            }

            if (rest.Length >= ImportLimits.ItemBytes)
                throw new ImportException($"A line can have at most {ImportLimits.ItemMegabytes} MB.", Number + 1);
            var buffer = rest.Length == _buffer.Length ? new byte[2 * rest.Length] : _buffer;
            rest.CopyTo(buffer);
            var free = buffer.AsSpan(rest.Length);
            var read = stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
            (_buffer, _start, _end, _exhausted) = (buffer, 0, rest.Length + read, read == 0);
        }
    }

    // Old Windows programs end a file with Ctrl+Z, and joining files leaves byte order marks inside.
    public override string? ReadLine() =>
        ReadBytes() is { IsEmpty: false } line
            ? TextFile.Decode(line.TrimEnd("\r\n\u001A"u8), Number).TrimStart('\uFEFF')
            : null;

    public override int Read(char[] buffer, int index, int count)
    {
        var free = buffer.AsMemory(index, count);
        while (!free.IsEmpty)
        {
            if (_unread.IsEmpty)
            {
                var line = ReadBytes();
                if (line.IsEmpty)
                    break;
                _unread = TextFile.Decode(line, Number).AsMemory();
            }

            var length = Math.Min(free.Length, _unread.Length);
            _unread[..length].CopyTo(free);
            _unread = _unread[length..];
            free = free[length..];
        }

        return count - free.Length;
    }
}
