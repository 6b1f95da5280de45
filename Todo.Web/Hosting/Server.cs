using Todo.Data.Storage;

namespace Todo.Web.Hosting;

internal static class Server
{
    /// <summary>Opens the database and only then listens, so that what is wrong is said once, and plainly.</summary>
    public static async Task StartServingAsync(this WebApplication app)
    {
        app.Services.GetRequiredService<TodoDatabase>();
        await app.StartAsync();
    }
}
