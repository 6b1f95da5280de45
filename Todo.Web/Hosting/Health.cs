using Todo.State.Hub;

namespace Todo.Web.Hosting;

/// <summary>The server is up, and can read its database.</summary>
/// <param name="Status">Always "Healthy": otherwise the answer is 503.</param>
/// <param name="Version">The app's version.</param>
internal sealed record HealthJson(string Status, string Version);

internal static class Health
{
    public const string Path = "/health";

    public static void MapHealth(this WebApplication app) => app
        .MapGet(Path, async (ITodoRepository repository) =>
        {
            await repository.VersionAsync();
            return new HealthJson("Healthy", HostSetup.Version);
        })
        .AllowAnonymous()
        .WithTags("Server")
        .WithSummary("Check the server and its database")
        .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
}
