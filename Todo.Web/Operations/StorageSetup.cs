using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Todo.Data.Postgres;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.Web.Hosting;

namespace Todo.Web.Operations;

internal static class StorageSetup
{
    /// <summary>The database opens when it is first asked for, which the server does before it listens.</summary>
    public static void AddTodoStorage(this WebApplicationBuilder builder)
    {
        var (services, storage) = (builder.Services, StorageSettings.Read(builder.Configuration));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(storage);
        services.AddSingleton(provider => OpenAsync(provider.GetRequiredService<TodoSettings>(), storage).GetAwaiter().GetResult());
        services.AddSingleton<IDbContextFactory<TodoDb>>(provider => provider.GetRequiredService<TodoDatabase>());
        services.AddSingleton<ITodoRepository, TodoRepository>();
        services.AddSingleton<TodoHub>();
        services.AddHostedService<Upkeep>();
    }

    /// <summary>On the thread pool, since its caller blocks and may have a synchronization context.</summary>
    private static Task<TodoDatabase> OpenAsync(TodoSettings settings, StorageSettings storage) => Task.Run<TodoDatabase>(async () =>
        storage.Postgres is { } postgres ? await PostgresDatabase.OpenAsync(postgres) : await SqliteDatabase.OpenAsync(settings.DataDirectory));
}
