using System.Net.Sockets;
using Npgsql;
using Todo.Data.Storage;
using static Npgsql.PostgresErrorCodes;

namespace Todo.Data.Postgres;

/// <summary>
/// PostgreSQL's errors in words for the user. The words reach the page, so they name neither the host nor any row's
/// values.
/// </summary>
internal static class PostgresErrors
{
    public static string? Explain(Exception cause) => cause switch
    {
        PostgresException { SqlState: LockNotAvailable or DeadlockDetected } =>
            "The database is locked by another program.",
        PostgresException { SqlState: DiskFull } => "The database's disk is full.",
        PostgresException { SqlState: InvalidPassword } => "The database refused the user name or the password.",
        PostgresException { SqlState: AdminShutdown or CrashShutdown or CannotConnectNow } =>
            "The database is stopping or starting.",
        PostgresException { SqlState: UndefinedTable or UndefinedColumn } => TodoQueries.Incomplete,
        PostgresException error => $"The database failed: {error.MessageText}",
        NpgsqlException { InnerException: TimeoutException } or TimeoutException =>
            "The database did not answer in time.",
        NpgsqlException { InnerException: IOException or SocketException } or SocketException =>
            "The database is out of reach.",
        NpgsqlException error => $"The database failed: {error.Message}",
        _ => null,
    };

    public static bool IsLostConnection(Exception cause) =>
        cause is PostgresException { SqlState: AdminShutdown or CrashShutdown or IdleSessionTimeout }
            or NpgsqlException { InnerException: IOException };
}
