using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Todo.Data.Storage;

namespace Todo.Data.Sqlite;

internal sealed class SqliteTodoDb(DbContextOptions<SqliteTodoDb> options) : TodoDb(options)
{
    /// <summary>For <c>dotnet ef migrations add</c>.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteTodoDb>
    {
        public SqliteTodoDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<SqliteTodoDb>().UseSqlite().Options);
    }
}
