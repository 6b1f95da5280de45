using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>Lets one process at a time inspect, back up and migrate a folder's database. The system frees it when its holder dies.</summary>
internal static class StartLock
{
    public const string FileName = "todo.lock";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static async Task<IAsyncDisposable> TakeAsync(string directory)
    {
        var path = Path.Combine(directory, FileName);
        for (var waited = TimeSpan.Zero; waited < Patience; waited += Pause)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            }
            catch (IOException error) when (IsTaken(error))
            {
                await Task.Delay(Pause);
            }
        }

        throw new StorageException("Another Todo process is still starting or upgrading the database. Try again once it has finished.");
    }

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static bool IsTaken(IOException error) =>
        error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
