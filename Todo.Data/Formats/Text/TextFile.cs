using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using Todo.Data.Formats.Model;

namespace Todo.Data.Formats.Text;

/// <summary>A file as text, however it was saved: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.</summary>
internal sealed class TextFile : IImportSource
{
    /// <summary>The start of the uid that a todo gets if its file gives it no id.</summary>
    public const string FingerprintPrefix = "file:";

    private const int HeadBytes = 64 * 1024;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode];

    private readonly Stream _stream;
    private readonly Encoding _encoding;
    private readonly int _start;

    /// <exception cref="ImportException">The file is not text.</exception>
    public TextFile(Stream stream)
    {
        _stream = stream;
        stream.Position = 0;
        var head = ReadHead(stream);
        var marked = Array.Find(Marked, encoding => head.AsSpan().StartsWith(encoding.Preamble));
        (_encoding, _start) = (marked ?? Unmarked(head), marked?.Preamble.Length ?? 0);

        head = ReadHead(OpenUtf8());
        if (head is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw ImportException.Foreign(
                "it is an old Office file, or has a password. Save the sheet as .xlsx or CSV, without a password.");
        }

        if (head.AsSpan().StartsWith("%PDF"u8) || head.Count(IsControl) > 2 + (head.Length / 50))
            throw ImportException.Foreign("it is not a text file.");
        Head = Encoding.UTF8.GetString(head).Replace("\0", "");

        // A head that was cut off may end inside a character, so only the part up to its last ASCII byte is judged.
        var judged = head.Length == HeadBytes ? head.AsSpan().LastIndexOfAnyInRange<byte>(0, 127) + 1 : head.Length;
        if (!Utf8.IsValid(head.AsSpan(0, judged)))
            Head = Windows1252.GetString(head).Replace("\0", "");

        stream.Position = 0;
        Fingerprint = FingerprintPrefix + Convert.ToHexStringLower(SHA256.HashData(stream), 0, 10);
    }

    /// <summary>Enough of the file's start to tell the format by.</summary>
    public string Head { get; }

    /// <summary>The lines of <see cref="Head"/> that hold anything.</summary>
    public IEnumerable<string> HeadLines => Head.Split('\r', '\n').Where(line => !string.IsNullOrWhiteSpace(line));

    public string Fingerprint { get; }

    public double ShareRead => (double)_stream.Position / Math.Max(_stream.Length, 1);

    /// <summary>
    /// Decodes a line as UTF-8 if valid, and else as Windows-1252. A file that two programs have written to may have
    /// lines of both kinds.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes, int line)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes).Replace("\0", "");

        // Western text has an accented letter here and there. A run of five such bytes is another script's encoding.
        var run = 0;
        foreach (var each in bytes)
        {
            if ((run = each > 127 ? run + 1 : 0) == 5)
            {
                throw new ImportException(
                    "The text is damaged, or is in none of UTF-8, UTF-16 and Windows-1252. Save the file as UTF-8.",
                    line);
            }
        }

        return Windows1252.GetString(bytes).Replace("\0", "");
    }

    /// <summary>
    /// The file as UTF-8 from its start, without a byte order mark. Windows-1252 bytes are left for
    /// <see cref="Decode"/>.
    /// </summary>
    public Stream OpenUtf8()
    {
        _stream.Position = _start;
        return _encoding == Encoding.UTF8
            ? _stream
            : Encoding.CreateTranscodingStream(_stream, _encoding, Encoding.UTF8, leaveOpen: true);
    }

    public LineReader OpenLines() => new(OpenUtf8());

    /// <summary>Each line without its end, and its number from 1.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var lines = OpenLines();
        while (lines.ReadLine() is { } text)
            yield return (lines.Number, text);
    }

    private static byte[] ReadHead(Stream stream)
    {
        var head = new byte[HeadBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    // Tabs, line ends and the escape of terminal colours are met in text.
    private static bool IsControl(byte value) => value is < 9 or (> 13 and < 26);

    /// <summary>
    /// In UTF-16, the ASCII characters that every format is made of leave a zero in every other byte.
    /// </summary>
    private static Encoding Unmarked(byte[] head)
    {
        var evenZeros = head.Where((value, i) => value == 0 && i % 2 == 0).Count();
        var oddZeros = head.Where((value, i) => value == 0 && i % 2 == 1).Count();
        return oddZeros > (head.Length / 8) + (8 * evenZeros) ? Encoding.Unicode
            : evenZeros > (head.Length / 8) + (8 * oddZeros) ? Encoding.BigEndianUnicode
            : Encoding.UTF8;
    }
}
