using Npgsql;

namespace Todo.Data.Postgres;

/// <summary>
/// Finds a link that has died without a word. Npgsql's own keepalive does not serve, since it waits out the whole
/// command timeout, and holds up the connection's next user meanwhile.
/// </summary>
internal static class Keepalive
{
    public const int PatienceSeconds = 2;

    /// <summary>How long the listening connection stays silent before it asks.</summary>
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(3);

    public static async Task ListenUntilDeadAsync(NpgsqlConnection connection, CancellationToken stopping)
    {
        for (var isAlive = true; isAlive;)
            isAlive = await connection.WaitAsync(Period, stopping) || await AnswersAsync(connection);
    }

    public static async Task<bool> AnswersAsync(NpgsqlConnection connection)
    {
        try
        {
            await using var ping = new NpgsqlCommand("SELECT 1", connection) { CommandTimeout = PatienceSeconds };
            await ping.ExecuteNonQueryAsync();
            return true;
        }
        catch (Exception error) when (error is NpgsqlException or TimeoutException or InvalidOperationException)
        {
            return false;
        }
    }
}
