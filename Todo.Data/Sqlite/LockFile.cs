namespace Todo.Data.Sqlite;

/// <summary>
/// An empty file that one process holds. The file goes when it is released, and the operating system frees it when its
/// holder dies.
/// </summary>
internal static class LockFile
{
    public const string Extension = ".lock";

    /// <summary>Null while another holds the file.</summary>
    public static FileStream? TryTake(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 0,
            Options = FileOptions.DeleteOnClose,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly.ReadWrite;
        try
        {
            return new(path, options);
        }
        catch (IOException error) when (IsTaken(error))
        {
            return null;
        }
    }

    /// <summary>Takes a file of a unique name, though <see cref="IsHeld"/> may have it for a moment.</summary>
    public static FileStream TakeOwn(string path)
    {
        FileStream? held;
        while ((held = TryTake(path)) is null)
            Thread.Sleep(1);
        return held;
    }

    /// <summary>Whether a process holds the file, or may. A file that nobody holds is removed.</summary>
    public static bool IsHeld(string path)
    {
        try
        {
            using var free = TryTake(path);
            return free is null;
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK elsewhere.</summary>
    public static bool IsTaken(IOException error) => OperatingSystem.IsWindows()
        ? error.HResult == unchecked((int)0x80070020)
        : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
