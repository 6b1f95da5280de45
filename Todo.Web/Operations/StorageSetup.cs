using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection.Extensions;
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
        var services = builder.Services;
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(provider => OpenAsync(provider.GetRequiredService<TodoSettings>()).GetAwaiter().GetResult());
        services.AddSingleton<IDbContextFactory<TodoDb>>(provider => provider.GetRequiredService<TodoDatabase>());
        services.AddSingleton<ITodoRepository, TodoRepository>();
        services.AddSingleton<TodoHub>();
        services.AddHostedService<HubUpkeep>();
    }

    private static async Task<TodoDatabase> OpenAsync(TodoSettings settings) => await SqliteDatabase.OpenAsync(settings.DataDirectory);
}
