using System.Globalization;
using Todo.Data.Sqlite;

namespace Todo.Data.Backups;

/// <summary>The daily backups that the app takes by itself, in <c>backups</c> inside the data folder.</summary>
internal sealed class BackupFolder(string dataDirectory)
{
    private readonly DirectoryInfo _folder = new(SqliteCopy.FolderIn(dataDirectory));

    /// <summary>Takes the day's backup unless it is there, and only then drops the oldest.</summary>
    public void KeepDaily(DateOnly today, int most)
    {
        var name = $"daily-{today.ToString("O", CultureInfo.InvariantCulture)}.db";
        SqliteCopy.KeepOnce(dataDirectory, name);

        // Today's backup is never dropped, even if a wrong clock has left files with later dates.
        var others = _folder.GetFiles("daily-????-??-??.db")
            .Where(file => file.Name != name)
            .OrderByDescending(file => file.Name, StringComparer.Ordinal);
        var abandoned = _folder.GetFiles("todo-*" + SqliteCopy.Unfinished)
            .Where(file => DateOnly.FromDateTime(file.LastWriteTimeUtc) < today.AddDays(-1));
        foreach (var file in others.Skip(most - 1).Concat(abandoned))
            file.Delete();
    }
}
