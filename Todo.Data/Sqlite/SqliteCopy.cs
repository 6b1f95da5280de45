using Microsoft.Data.Sqlite;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>Copies a SQLite database as it stands at one commit, while others go on writing to it.</summary>
internal static class SqliteCopy
{
    /// <summary>Ends the name of a copy that is still being written.</summary>
    public const string Unfinished = ".partial";

    /// <summary>The folder for the backups that the app takes by itself.</summary>
    public static string FolderIn(string dataDirectory) => Path.GetFullPath(Path.Combine(dataDirectory, "backups"));

    /// <summary>Writes a copy into <see cref="FolderIn"/>, unless one with that name is there.</summary>
    /// <exception cref="StorageException">The copy was not made.</exception>
    public static void KeepOnce(string dataDirectory, string name)
    {
        var target = Path.Combine(FolderIn(dataDirectory), name);
        if (!File.Exists(target))
            Write(dataDirectory, target);
    }

    /// <summary>The file appears whole and on disk, or not at all. It never takes the place of another.</summary>
    /// <exception cref="StorageException">The copy was not made.</exception>
    public static void Write(string dataDirectory, string target)
    {
        var (source, folder) = (SqliteDatabase.PathIn(dataDirectory), Path.GetDirectoryName(target)!);
        if (!File.Exists(source))
            throw new StorageException($"There is no database at {source}. Check Todo:DataDirectory.");

        var partial = Path.Combine(folder, $"todo-{Guid.NewGuid():N}{Unfinished}");
        try
        {
            OwnerOnly.CreateDirectory(folder);
            OwnerOnly.CreateFile(partial);
            Copy(source, partial);
            File.Move(partial, target, overwrite: false);
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
                File.Delete(partial);
            var cause = error is SqliteException sqlite ? SqliteErrors.Explain(sqlite) : error.Message;
            throw new StorageException($"The backup {target} was not written. {cause}", error);
        }
    }

    private static void Copy(string source, string target)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = source,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        using var command = new SqliteCommand("VACUUM INTO @target", connection);
        command.Parameters.AddWithValue("@target", target);
        command.ExecuteNonQuery();

        using var written = File.OpenHandle(target, access: FileAccess.Write);
        RandomAccess.FlushToDisk(written);
    }
}
