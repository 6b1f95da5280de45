using System.Globalization;
using Microsoft.Data.Sqlite;
using Todo.Data.Sqlite;
using Todo.State.Hub;

namespace Todo.Data.Backups;

/// <summary>The daily backups that the app takes by itself, in <c>backups</c> inside the data folder.</summary>
internal sealed class BackupFolder(string dataDirectory)
{
    private readonly DirectoryInfo _folder = new(SqliteCopy.FolderIn(dataDirectory));

    /// <summary>Takes the day's backup unless it is there, and drops the oldest only if the day's is sound.</summary>
    public void KeepDaily(DateOnly today, int most)
    {
        var name = $"daily-{today.ToString("O", CultureInfo.InvariantCulture)}.db";
        var path = Path.Combine(_folder.FullName, name);
        if (!File.Exists(path) || (Surplus().Any() && !IsSound(path)))
            SqliteCopy.Write(dataDirectory, path, mayReplace: true);
        foreach (var file in Surplus())
            file.Delete();

        // Today's backup is never dropped, even if a wrong clock has left files with later dates.
        IEnumerable<FileInfo> Surplus() => _folder.GetFiles("daily-????-??-??.db")
            .Where(file => file.Name != name)
            .OrderByDescending(file => file.Name, StringComparer.Ordinal)
            .Skip(most - 1);
    }

    private static bool IsSound(string path)
    {
        try
        {
            SqliteInspection.CheckBackup(path);
            return true;
        }
        catch (Exception error) when (error is StorageException or SqliteException)
        {
            return false;
        }
    }
}
