using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>
/// Lets one process at a time inspect, back up and migrate a folder's database. The operating system frees the lock
/// when its holder dies.
/// </summary>
internal static class StartLock
{
    public const string FileName = "todo.lock";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private static readonly FileStreamOptions Exclusive = new()
    {
        Mode = FileMode.OpenOrCreate,
        Access = FileAccess.Write,
        Share = FileShare.None,
        BufferSize = 0,
        Options = FileOptions.DeleteOnClose,
    };

    public static async Task<IAsyncDisposable> TakeAsync(string directory)
    {
        var path = Path.Combine(directory, FileName);
        for (var waited = TimeSpan.Zero; waited < LongestWait; waited += Pause)
        {
            try
            {
                return new FileStream(path, Exclusive);
            }
            catch (IOException error) when (IsTaken(error))
            {
                await Task.Delay(Pause);
            }
        }

        throw new StorageException(
            "Another Todo process is still starting or upgrading the database. Try again once it has finished.");
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static bool IsTaken(IOException error) => OperatingSystem.IsWindows()
        ? error.HResult == unchecked((int)0x80070020)
        : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
