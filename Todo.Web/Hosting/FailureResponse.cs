using Microsoft.AspNetCore.Http.HttpResults;
using Todo.Web.Accounts.Pages;
using Todo.Web.Api;

namespace Todo.Web.Hosting;

internal static class FailureResponse
{
    /// <summary>Answers with a page where a person is looking, and with problem details where a program is.</summary>
    public static Task FailAsync(this HttpContext context, int status, string detail, string? field = null)
    {
        IResult result = !context.Request.IsForApi() && context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
            ? new RazorComponentResult<FailurePage>(new { Status = status, Detail = detail }) { StatusCode = status }
            : Problems.Of(status, detail, field);
        return result.ExecuteAsync(context);
    }
}
