using Npgsql;
using Todo.State.Hub;

namespace Todo.Data.Postgres;

internal static class PostgresSettings
{
    // The connection string's own values win over these. Npgsql's default pool of 100 would let one server take all
    // of the 100 connections that PostgreSQL allows by default.
    private const string Defaults =
        "Application Name=Todo;Timeout=5;Command Timeout=30;Maximum Pool Size=20;Max Auto Prepare=64;" +
        "Tcp Keepalive=true;Tcp Keepalive Time=15;Tcp Keepalive Interval=2;GSS Encryption Mode=Disable;";

    private const string Malformed =
        "ConnectionStrings:Postgres must have the form Host=HOST;Database=NAME;Username=USER;Password=PASSWORD. " +
        "Put a value that holds a semicolon in quotes.";

    /// <exception cref="StorageException">
    /// The text is not a connection string. Npgsql's own error is left out, since it can quote the password.
    /// </exception>
    public static NpgsqlConnectionStringBuilder Read(string connectionString) =>
        TryRead(connectionString) is { Host.Length: > 0, Database.Length: > 0 } settings
            ? settings
            : throw new StorageException(Malformed);

    private static NpgsqlConnectionStringBuilder? TryRead(string connectionString)
    {
        try
        {
            return new(Defaults + connectionString);
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or OverflowException or KeyNotFoundException)
        {
            return null;
        }
    }
}
