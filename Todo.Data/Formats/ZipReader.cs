using System.Buffers.Binary;
using System.IO.Compression;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.State.Rules;

namespace Todo.Data.Formats;

/// <summary>
/// Reads the todo lists in a ZIP, such as a Todoist backup or a Google Takeout. Nothing is unpacked to disk.
/// </summary>
internal static class ZipReader
{
    private static readonly string[] Extensions = [".csv", ".tsv", ".json", ".ics", ".md", ".txt"];

    public static bool IsZip(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        var isWhole = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length;
        return isWhole && start is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];
    }

    public static Format Read(Stream stream, ImportOptions options, ImportBuilder import)
    {
        try
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var files = Files(zip);
            var formats = new HashSet<Format>();
            foreach (var (index, file) in files.Index())
            {
                options.Cancellation.ThrowIfCancellationRequested();
                var inner = options with
                {
                    FileName = file.Name,
                    Progress = share => options.Progress?.Invoke((index + share) / files.Count),
                };
                if (Read(file, inner, import) is { } format)
                    formats.Add(format);
            }

            return formats.Count > 1
                ? Format.Zip
                : formats.SingleOrDefault() ?? throw ImportException.Foreign("the ZIP holds no file of todos.");
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw new ImportException("The ZIP is cut short or damaged, or is packed in a way that cannot be read.");
        }
    }

    private static List<ZipArchiveEntry> Files(ZipArchive zip)
    {
        if (zip.Entries.Count > ImportLimits.FilesInZip)
            throw new ImportException($"A ZIP can hold at most {Wording.Number(ImportLimits.FilesInZip)} files.");
        if (zip.GetEntry("[Content_Types].xml") is not null || zip.GetEntry("mimetype") is not null)
            throw new ImportException("This is an office document. Save the sheet as CSV, and import that.");
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > ImportLimits.Bytes)
            throw new ImportException($"A ZIP can hold at most {ImportLimits.Megabytes} MB once unpacked.");

        // macOS adds a hidden "._" twin of each file.
        return [.. zip.Entries.Where(entry => entry.Name is [not '.', ..])];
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

    private static Format? Read(ZipArchiveEntry file, ImportOptions options, ImportBuilder import)
    {
        try
        {
            if (!Extensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase))
                throw ImportException.Foreign("its name ends otherwise.");
            if (file.IsEncrypted)
                throw new ImportException("The file has a password. Unpack the ZIP, and import its files.");

            // Only the size that was checked is read, however far the packed data would expand.
            var bytes = new byte[file.Length];
            using (var packed = file.Open())
                packed.ReadExactly(bytes);
            if (Checksum(bytes) != file.Crc32)
                throw new InvalidDataException();
            var nameInZip = Wording.Shorten(file.Name, 60);
            return Importer.Read(new ImportContext(new(new MemoryStream(bytes)), options, import, nameInZip));
        }
        catch (ImportException error) when (error.IsForeign)
        {
            import.Warn($"{Wording.Quote(file.FullName)} is not a todo list, and was passed over.");
            return null;
        }
        catch (ImportException error)
        {
            throw error.In(file.FullName);
        }
    }
}
