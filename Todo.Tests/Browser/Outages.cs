using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Todo.Tests.Browser;

/// <summary>Takes a page's link away and gives it back, and waits until the page has followed.</summary>
internal static class Outages
{
    public static async Task CutAsync(IPage page, SlowLink link)
    {
        link.Cut();
        await Expect(page.Locator("[data-ready]")).ToHaveCountAsync(0);
    }

    /// <summary>Gives the link back, and waits until every change has its answer.</summary>
    public static async Task MendAsync(IPage page, SlowLink link)
    {
        link.Mend();
        await page.WaitForFunctionAsync("""
            () => document.querySelector('[data-ready]') && Object.entries(localStorage)
              .every(([key, value]) => !key.includes('outbox:') || JSON.parse(value).refusal)
            """);
    }
}
