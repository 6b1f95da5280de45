using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Todo.Data.Storage;

namespace Todo.Data.Postgres;

internal sealed class PostgresTodoDb(DbContextOptions<PostgresTodoDb> options) : TodoDb(options)
{
    /// <summary>For <c>dotnet ef migrations add</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresTodoDb>
    {
        public PostgresTodoDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<PostgresTodoDb>().UseNpgsql().Options);
    }
}
