using System.Globalization;

namespace Todo.Web.Settings;

/// <summary>The database's settings. Not a record, since a record's text would show the password.</summary>
internal sealed class StorageSettings
{
    /// <summary>The connection string; null on SQLite.</summary>
    public string? Postgres { get; private init; }

    /// <summary>How many daily backups of a SQLite database are kept. With 0 none is taken.</summary>
    public int DailyBackups { get; private init; }

    /// <exception cref="UsageException">A setting has a value that it cannot have.</exception>
    public static StorageSettings Read(IConfiguration configuration) => new()
    {
        Postgres = NullIfBlank(configuration.GetConnectionString("Postgres")),
        DailyBackups = configuration["Todo:DailyBackups"] switch
        {
            null or "" => 7,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 0 => count,
            var text => throw new UsageException($"Todo:DailyBackups must be a whole number, 0 or more, not '{text}'."),
        },
    };

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
