using Todo.Web.Transfer;

namespace Todo.Web.Api;

internal static class ApiSetup
{
    public static void MapTodoApi(this WebApplication app)
    {
        var api = app.MapGroup("/api");
        api.MapTransfer();
    }
}
