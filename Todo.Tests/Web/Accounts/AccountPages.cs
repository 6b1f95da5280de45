using Microsoft.Playwright;
using Todo.Tests.Browser;

namespace Todo.Tests.Web.Accounts;

internal static class AccountPages
{
    /// <summary>Waits for the sign-in page, signs in, and waits for the list.</summary>
    public static async Task<IPage> SignInAsync(this IPage page, string name)
    {
        await page.GetByLabel("User name").FillAsync(name);
        await page.GetByLabel("Password").FillAsync(Users.Password);
        await page.Button("Sign in").ClickAsync();
        await page.ReadyAsync();
        return page;
    }

    public static async Task<IPage> VisitAsync(this IPage page, Uri root, string path = "")
    {
        await page.GotoAsync(new Uri(root, path).ToString());
        return page;
    }
}
