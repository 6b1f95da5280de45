using System.Globalization;

namespace Todo.Data.Backups;

/// <summary>The backups that the app takes by itself, in <c>backups</c> inside the data folder.</summary>
internal sealed class BackupFolder(string dataDirectory)
{
    private readonly DirectoryInfo _folder = new(Path.Combine(dataDirectory, "backups"));

    /// <summary>Named for the database's state, so that a failed upgrade can be tried again and again without losing or piling up copies.</summary>
    public void KeepBeforeUpgrade(string state) => WriteOnce($"upgrade-from-{state}.db");

    /// <summary>Takes the day's backup unless it is there, and only then drops the oldest.</summary>
    public void KeepDaily(DateOnly today, int most)
    {
        var name = $"daily-{today.ToString("O", CultureInfo.InvariantCulture)}.db";
        WriteOnce(name);

        // The day's own is never dropped, whatever dates a wrong clock has left behind.
        var older = _folder.GetFiles("daily-????-??-??.db").Where(file => file.Name != name).OrderByDescending(file => file.Name, StringComparer.Ordinal);
        var abandoned = _folder.GetFiles("todo-*" + Backup.Unfinished).Where(file => DateOnly.FromDateTime(file.LastWriteTimeUtc) < today.AddDays(-1));
        foreach (var file in older.Skip(most - 1).Concat(abandoned))
            file.Delete();
    }

    private void WriteOnce(string name)
    {
        var path = Path.Combine(_folder.FullName, name);
        if (!File.Exists(path))
            Backup.Write(dataDirectory, path);
    }
}
