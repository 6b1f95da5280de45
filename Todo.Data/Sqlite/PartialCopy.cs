using System.Text.RegularExpressions;

namespace Todo.Data.Sqlite;

/// <summary>
/// A copy of a database that is still being written, which is removed unless it has been moved to its name. A lock file
/// beside it tells it from one that a killed process has left.
/// </summary>
internal sealed partial class PartialCopy : IDisposable
{
    private readonly FileStream _lock;

    public PartialCopy(string folder)
    {
        OwnerOnly.CreateDirectory(folder);
        RemoveAbandoned(folder);
        File = Path.Combine(folder, $"todo-{Guid.NewGuid():N}.partial");
        _lock = LockFile.TakeOwn(File + LockFile.Extension);
    }

    /// <summary>The full path. There is no such file yet.</summary>
    public string File { get; }

    /// <summary>Removes what killed processes have left in a folder, as far as this user may.</summary>
    public static void RemoveAbandoned(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        var files = Directory.GetFiles(folder, "todo-*.partial*", new EnumerationOptions { IgnoreInaccessible = true });
        foreach (var name in files.Select(file => OwnName().Match(Path.GetFileName(file))).Where(name => name.Success))
        {
            try
            {
                if (!LockFile.IsHeld(Path.Combine(folder, name.Groups["copy"].Value + LockFile.Extension)))
                    System.IO.File.Delete(Path.Combine(folder, name.Value));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // A leftover harms nothing, so it must not stop a backup or a start.
            }
        }
    }

    public void Dispose()
    {
        using (_lock)
        {
            System.IO.File.Delete(File);
            System.IO.File.Delete(File + "-journal");
        }
    }

    [GeneratedRegex(@"^(?<copy>todo-[0-9a-f]{32}\.partial)(-journal|\.lock)?$")]
    private static partial Regex OwnName();
}
