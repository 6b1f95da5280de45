using Todo.Web.Accounts;
using Todo.Web.Api;
using Todo.Web.Cli;
using Todo.Web.Hosting;
using Todo.Web.Operations;
using Todo.Web.Page;

namespace Todo.Web;

internal static class Program
{
    public static Task<int> Main(string[] args) => CommandLine.RunAsync(args);

    /// <summary>The whole app, for the server, every command and the tests alike.</summary>
    public static WebApplication Build(WebApplicationBuilder builder)
    {
        builder.AddTodoHosting();
        builder.AddTodoStorage();
        builder.AddTodoAccounts();
        builder.AddTodoPage();

        var app = builder.Build();
        app.UseTodoHosting();
        app.UseAntiforgery();

        app.MapStaticAssets();
        app.MapTodoApi();
        app.MapTodoPage();
        return app;
    }
}
