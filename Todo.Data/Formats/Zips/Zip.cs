using System.Buffers.Binary;
using System.IO.Compression;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.State.Rules;

namespace Todo.Data.Formats.Zips;

/// <summary>Opens a ZIP, or a workbook, which is one, within the limits. Nothing is unpacked to disk.</summary>
internal static class Zip
{
    public static bool Matches(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        var isWhole = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length;
        return isWhole && start is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];
    }

    /// <summary>Hands the archive to <paramref name="read"/>, and reports any damage that either comes upon.</summary>
    public static Format Read(Stream stream, ImportBuilder import, Func<ZipArchive, Format> read)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (zip.Entries.Count > ImportLimits.FilesInZip)
                throw new ImportException($"A ZIP can hold at most {Wording.Number(ImportLimits.FilesInZip)} files.");
            var size = zip.Entries.Sum(entry => (double)(ulong)entry.Length);
            import.Unpack(size, IsWorkbook(zip) ? "A workbook" : "A ZIP");
            return read(zip);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw new ImportException(
                "The ZIP is cut short or damaged, or is packed in a way that cannot be read. A workbook is a ZIP too.");
        }
    }

    public static bool IsWorkbook(ZipArchive zip) => zip.Entries.Any(
        entry => entry.FullName.Replace('\\', '/').Equals("xl/workbook.xml", StringComparison.OrdinalIgnoreCase));

    /// <summary>Only the size that was checked is read, however far the packed data would expand.</summary>
    public static byte[] Unpack(ZipArchiveEntry file)
    {
        if (file.IsEncrypted)
            throw new ImportException("The file has a password. Unpack the ZIP, and import its files.");
        var bytes = new byte[file.Length];
        using (var packed = file.Open())
            packed.ReadExactly(bytes);
        return Checksum(bytes) == file.Crc32 ? bytes : throw new InvalidDataException();
    }

    /// <summary>
    /// The CRC-32 of some bytes. ZipArchive neither checks nor computes one, so it is taken from the trailer that
    /// GZipStream writes.
    /// </summary>
    private static uint Checksum(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(bytes);
        return bytes.Length == 0
            ? 0
            : BinaryPrimitives.ReadUInt32LittleEndian(packed.GetBuffer().AsSpan((int)packed.Length - 8));
    }
}
