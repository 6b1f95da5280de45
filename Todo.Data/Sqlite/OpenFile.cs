using System.Buffers.Binary;
using System.Data.Common;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Todo.State.Hub;

namespace Todo.Data.Sqlite;

/// <summary>
/// Checks that the file which SQLite has open is still the database. SQLite itself goes on writing to a file that has
/// been removed, and mixes its write-ahead log into one that has been overwritten. Everything here goes through
/// SQLite's own handle, since on Unix closing a second handle would drop the process's locks on the file.
/// </summary>
internal sealed class OpenFile : DbConnectionInterceptor
{
    /// <summary>On macOS a plain sync leaves the data in the drive's cache. Elsewhere this does nothing.</summary>
    public const string FullSyncSql = "PRAGMA fullfsync = ON";

    private const string Moved =
        "The database file has been removed or replaced while the server was using it. Stop the server, " +
        "and start it again to learn what to do.";

    private const string Overwritten =
        "The database file has been emptied or overwritten while the server was using it. Stop the server, " +
        "and restore a backup.";

    private const string LogRemoved =
        "The database's write-ahead log has been removed while the server was using it. Restart the server, " +
        "without killing it, so that it can still save what the log held.";

    // Operations of sqlite3_file_control and sqlite3_db_config.
    private const int FilePointer = 7, HasMoved = 20, NoCheckpointOnClose = 1006;

    private readonly Lock _lock = new();
    private readonly byte[] _header = new byte[SqliteHeader.Length];
    private Watched? _watched;
    private int? _mark;
    private string? _lastingProblem;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int ReadMethod(nint file, [Out] byte[] buffer, int count, long offset);

    /// <summary>Each commit runs this. So the mark in the header falls only if the file is overwritten.</summary>
    public static string MarkSql(long version) => FormattableString.Invariant($"PRAGMA user_version = {(int)version}");

    /// <param name="connection">Has read the database, and stays open until <see cref="Release"/>.</param>
    public void Watch(SqliteConnection connection)
    {
        // A sqlite3_file starts with a pointer to its methods, and xRead is the third member of those.
        _ = FileControl(connection.Handle!.DangerousGetHandle(), default, FilePointer, out nint file);
        var read = Marshal.ReadIntPtr(Marshal.ReadIntPtr(file), 2 * nint.Size);
        lock (_lock)
        {
            var log = connection.DataSource + "-wal";
            _watched = new(connection, file, Marshal.GetDelegateForFunctionPointer<ReadMethod>(read), log);
        }

        Check();
    }

    /// <exception cref="StorageException">What is written would be lost.</exception>
    public void Check()
    {
        lock (_lock)
        {
            if (_watched is not null && ProblemWith(_watched) is { } problem)
                throw new StorageException(problem);
        }
    }

    /// <summary>Stops watching, and keeps the closing connection from writing its log into a foreign file.</summary>
    public void Release()
    {
        lock (_lock)
        {
            if (_watched is not null && ProblemWith(_watched) == Overwritten)
                _ = SQLitePCL.raw.sqlite3_db_config(_watched.Connection.Handle, NoCheckpointOnClose, 1, out _);
            _watched = null;
        }
    }

    public override InterceptionResult ConnectionOpening(
        DbConnection connection, ConnectionEventData eventData, InterceptionResult result)
    {
        Check();
        return result;
    }

    public override ValueTask<InterceptionResult> ConnectionOpeningAsync(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken = default) => new(ConnectionOpening(connection, eventData, result));

    public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
    {
        if (!OperatingSystem.IsMacOS())
            return;
        using var command = new SqliteCommand(FullSyncSql, (SqliteConnection)connection);
        command.ExecuteNonQuery();
    }

    public override Task ConnectionOpenedAsync(
        DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        ConnectionOpened(connection, eventData);
        return Task.CompletedTask;
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(nint connection, nint schema, int operation, out nint result);

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(nint connection, nint schema, int operation, out int result);

    private string? ProblemWith(Watched watched)
    {
        // Windows does not know this operation, and lets nobody move an open database.
        var status = FileControl(watched.Connection.Handle!.DangerousGetHandle(), default, HasMoved, out int moved);
        if (status == SQLitePCL.raw.SQLITE_OK && moved != 0)
            return Moved;
        if (_lastingProblem is not null)
            return _lastingProblem;

        // A short read fills the rest with zeros. The marks are compared by their difference, since they wrap around.
        status = watched.Read(watched.File, _header, _header.Length, 0);
        if (status is not (SQLitePCL.raw.SQLITE_OK or SQLitePCL.raw.SQLITE_IOERR_SHORT_READ))
            return SqliteErrors.DiskFailed;
        var mark = SqliteHeader.UserVersion(_header);
        if (!SqliteHeader.UsesLog(_header) || mark - _mark < 0)
            return _lastingProblem = Overwritten;
        _mark = mark;
        return _lastingProblem = File.Exists(watched.Log) ? null : LogRemoved;
    }

    private sealed record Watched(SqliteConnection Connection, nint File, ReadMethod Read, string Log);
}

/// <summary>The first bytes of a database file, by SQLite's file format.</summary>
internal static class SqliteHeader
{
    public const int Length = 64;

    /// <summary>Whether the database has a write-ahead log. A backup has none until Todo opens it.</summary>
    public static bool UsesLog(ReadOnlySpan<byte> header) => header[18] == 2;

    public static int UserVersion(ReadOnlySpan<byte> header) => BinaryPrimitives.ReadInt32BigEndian(header[60..]);
}
