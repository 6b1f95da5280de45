using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace Todo.Data.Sqlite;

/// <summary>SQLite's errors in words for the user.</summary>
internal static class SqliteErrors
{
    public const string Damaged =
        "The database is damaged, and has been left as it is. " +
        "Restore it from a backup, or move it away to start afresh.";

    public static string Explain(SqliteException error) => error.SqliteErrorCode switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => "The database is locked by another program.",
        SQLITE_FULL => "The database's disk is full.",
        SQLITE_READONLY or SQLITE_PERM or SQLITE_CANTOPEN =>
            "The database cannot be written. Check the permissions of its folder.",
        SQLITE_IOERR => "The database's disk failed, or is full.",
        SQLITE_CORRUPT or SQLITE_NOTADB => Damaged,
        _ => $"The database failed: {error.Message}",
    };
}
