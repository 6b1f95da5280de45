using Microsoft.Data.Sqlite;
using Todo.Data.Sqlite;
using Todo.State.Hub;

namespace Todo.Data.Backups;

/// <summary>Copies a SQLite database as it stands at one commit, while others go on writing to it.</summary>
internal static class Backup
{
    /// <summary>Ends the name of a copy that is still being written.</summary>
    public const string Unfinished = ".partial";

    private static readonly string[] WorkingFiles =
        [StartLock.FileName, $"{SqliteDatabase.FileName}-wal", $"{SqliteDatabase.FileName}-shm", $"{SqliteDatabase.FileName}-journal"];

    /// <summary>The file appears whole and on disk, or not at all. It never takes the place of another.</summary>
    /// <exception cref="StorageException">The copy was not made.</exception>
    public static void Write(string dataDirectory, string file)
    {
        var (source, target) = (SqliteDatabase.PathIn(dataDirectory), Path.GetFullPath(file));
        if (!File.Exists(source))
            throw new StorageException($"There is no database at {source}. Check Todo:DataDirectory.");
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            throw new StorageException($"{target} is a folder. Give the backup a file name.");
        if (File.Exists(target))
            throw new StorageException($"{target} exists already, and has been left as it is. Give the backup a new name.");
        if (WorkingFiles.Contains(Path.GetFileName(target), StringComparer.OrdinalIgnoreCase))
            throw new StorageException($"The database uses the name {Path.GetFileName(target)} itself. Give the backup another.");

        var partial = Path.Combine(Path.GetDirectoryName(target)!, $"todo-{Guid.NewGuid():N}{Unfinished}");
        try
        {
            OwnerOnly.CreateDirectory(Path.GetDirectoryName(target)!);
            OwnerOnly.CreateFile(partial);
            Copy(source, partial);
            File.Move(partial, target, overwrite: false);
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
                File.Delete(partial);
            throw new StorageException($"The backup {target} was not written. {(error is SqliteException cause ? SqliteErrors.Explain(cause) : error.Message)}", error);
        }
    }

    private static void Copy(string source, string target)
    {
        using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = source, Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ToString());
        connection.Open();
        using var command = new SqliteCommand("VACUUM INTO @target", connection);
        command.Parameters.AddWithValue("@target", target);
        command.ExecuteNonQuery();

        using var written = File.OpenHandle(target, access: FileAccess.Write);
        RandomAccess.FlushToDisk(written);
    }
}
