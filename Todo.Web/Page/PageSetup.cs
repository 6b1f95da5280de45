namespace Todo.Web.Page;

internal static class PageSetup
{
    public static void AddTodoPage(this WebApplicationBuilder builder)
    {
    }

    public static void MapTodoPage(this WebApplication app)
    {
    }
}
