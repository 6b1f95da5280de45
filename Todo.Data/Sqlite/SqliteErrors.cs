using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Todo.Data.Sqlite;

/// <summary>SQLite's errors in words for the user. The words reach the page, so they name no folder.</summary>
internal static class SqliteErrors
{
    public const string Damaged = "The database is damaged, and has been left as it is.";

    public const string LogWithoutFile =
        "The database is damaged: its file is missing or empty, but its write-ahead log holds changes.";

    public const string DiskFailed = "The database's disk failed, or is full.";

    /// <summary>What follows a database's name in the names of the files that SQLite keeps beside it.</summary>
    public static readonly string[] SideFiles = ["-wal", "-shm", "-journal"];

    /// <param name="error">The error.</param>
    /// <param name="path">The database that was being written, to name those of its files that are read-only.</param>
    public static string Explain(SqliteException error, string? path = null) => error.SqliteErrorCode switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => "The database is locked by another program.",
        SQLITE_FULL => "The database's disk is full.",
        SQLITE_READONLY or SQLITE_PERM or SQLITE_CANTOPEN => $"The database cannot be written. {WhyReadOnly(path)}",
        SQLITE_IOERR => DiskFailed,
        SQLITE_CORRUPT or SQLITE_NOTADB => Damaged,
        _ => $"The database failed: {error.Message}",
    };

    /// <summary>SQLite gives side files the permissions of the database, so they may need mending too.</summary>
    private static string WhyReadOnly(string? path)
    {
        var files = path is null ? [] : SideFiles.Prepend("").Select(ending => new FileInfo(path + ending));
        var names = string.Join(", ", files.Where(file => file is { Exists: true, IsReadOnly: true }).Select(NameOf));
        return names.Length > 0
            ? $"These files are read-only for the user that Todo runs as: {names}. Allow writing, and restart Todo."
            : "Check the permissions of its file and of its folder, and that its disk is not read-only.";

        static string NameOf(FileInfo file) => file.Name;
    }
}
