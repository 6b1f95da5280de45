using Microsoft.Data.Sqlite;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>Copies a SQLite database as it stands at one commit, while others go on writing to it.</summary>
internal static class SqliteCopy
{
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

    /// <summary>The file appears whole, checked and on disk, or not at all.</summary>
    /// <exception cref="StorageException">The copy was not made.</exception>
    public static void Write(string dataDirectory, string target, bool mayReplace = false)
    {
        var source = SqliteDatabase.PathIn(dataDirectory);
        if (!File.Exists(source))
            throw new StorageException($"There is no database at {source}. Check Todo:DataDirectory.");

        try
        {
            using var copy = Make(source, Path.GetDirectoryName(target)!);
            File.Move(copy.File, target, mayReplace);
        }
        catch (Exception error) when (Explain(error) is { } cause)
        {
            throw new StorageException($"The backup {target} was not written. {cause}", error);
        }
    }

    /// <summary>Writes a copy into a folder, and checks it. <see cref="Explain"/> knows what this throws.</summary>
    public static PartialCopy Make(string source, string folder)
    {
        SqliteInspection.CheckFiles(source);
        var copy = new PartialCopy(folder);
        try
        {
            OwnerOnly.CreateFile(copy.File);
            using (var connection = new SqliteConnection(SqliteInspection.SourceOf(source)))
            {
                connection.Open();
                using var command = new SqliteCommand("VACUUM INTO @target", connection);
                command.Parameters.AddWithValue("@target", copy.File);
                command.ExecuteNonQuery();
            }

            using (var written = File.OpenHandle(copy.File, access: FileAccess.Write))
                RandomAccess.FlushToDisk(written);
            SqliteInspection.CheckBackup(copy.File);
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>Why a file could not be copied or checked. Null for an error that is a fault in the app.</summary>
    public static string? Explain(Exception error) => error switch
    {
        SqliteException sqlite => SqliteErrors.Explain(sqlite),
        StorageException or IOException or UnauthorizedAccessException => error.Message,
        _ => null,
    };
}
