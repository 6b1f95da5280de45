using Microsoft.EntityFrameworkCore;
using Todo.Data.Postgres;
using Todo.Data.Sqlite;

namespace Todo.Tests.Data.Storage;

public sealed class MigrationTests
{
    [Theory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public void The_migrations_have_kept_up_with_the_model(Engine engine)
    {
        using DbContext db = engine == Engine.Sqlite
            ? new SqliteTodoDb.DesignTime().CreateDbContext([])
            : new PostgresTodoDb.DesignTime().CreateDbContext([]);

        Assert.False(
            db.Database.HasPendingModelChanges(),
            $"Run: dotnet ef migrations add NAME --project Todo.Data --context {engine}TodoDb -o {engine}/Migrations");
    }
}
