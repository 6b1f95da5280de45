using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Todo.Data.Storage;

namespace Todo.Data.Postgres;

internal sealed class PostgresTodoDb(DbContextOptions<PostgresTodoDb> options) : TodoDb(options)
{
    public static DbContextOptions<PostgresTodoDb> Options(string? connectionString) =>
        new DbContextOptionsBuilder<PostgresTodoDb>().UseNpgsql(connectionString).Options;

    /// <summary>For <c>dotnet ef migrations add</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresTodoDb>
    {
        public PostgresTodoDb CreateDbContext(string[] args) => new(Options(connectionString: null));
    }
}
