using Todo.Data.Sqlite;
using Todo.State.Hub;

namespace Todo.Data.Backups;

/// <summary>A backup into a file that a person has named.</summary>
internal static class Backup
{
    private static readonly string[] WorkingFiles =
        [StartLock.FileName, .. SqliteErrors.SideFiles.Select(ending => SqliteDatabase.FileName + ending)];

    /// <inheritdoc cref="SqliteCopy.Write"/>
    public static void Write(string dataDirectory, string file)
    {
        var target = Path.GetFullPath(file);
        if (ProblemWith(target) is { } problem)
            throw new StorageException(problem);
        SqliteCopy.Write(dataDirectory, target);
    }

    private static string? ProblemWith(string target)
    {
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            return $"{target} is a folder. Give the backup a file name.";
        if (File.Exists(target))
            return $"{target} exists already, and has been left as it is. Give the backup a new name.";
        if (WorkingFiles.Contains(Path.GetFileName(target), StringComparer.OrdinalIgnoreCase))
            return $"The database uses the name {Path.GetFileName(target)} itself. Give the backup another.";
        return null;
    }
}
