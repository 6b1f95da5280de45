namespace Todo.Web.Accounts;

internal static class AccountSetup
{
    public static void AddTodoAccounts(this WebApplicationBuilder builder) => builder.Services.AddScoped<TabSession>();
}
