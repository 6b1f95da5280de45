using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Rules;
using Todo.Web.Http;

namespace Todo.Web.Accounts.Pages;

/// <summary>
/// The account pages are plain forms, with no script. A post either redirects, or shows its page again with the error.
/// A post that would do harm if it came twice goes through a <see cref="Submission"/>.
/// </summary>
internal static class Forms
{
    public static IResult Show<TPage>(object? parameters = null, int? status = null)
        where TPage : IComponent => new RazorComponentResult<TPage>(parameters ?? new { }) { StatusCode = status };

    /// <summary>A redirect to a path in the app.</summary>
    public static IResult GoTo(string path) => TypedResults.LocalRedirect($"~/{path}");

    public static async Task<IResult> SubmitAsync<TPage>(
        Func<Task<IResult>> submit, Func<string, object> parametersWithError)
        where TPage : IComponent
    {
        try
        {
            return await submit();
        }
        catch (RefusedException refused)
        {
            return Show<TPage>(parametersWithError(refused.Message), refused.Refusal.Status());
        }
    }

    /// <summary>
    /// ASP.NET Core checks the antiforgery token by itself only where a route reads a form field. This also covers a
    /// form that is only a button.
    /// </summary>
    public static RouteGroupBuilder RequireAntiforgery(this RouteGroupBuilder pages) => pages
        .WithMetadata(new RequireAntiforgeryTokenAttribute())
        .AddEndpointFilter((call, next) =>
            call.HttpContext.Features.Get<IAntiforgeryValidationFeature>() is { IsValid: false } check
                ? throw new BadHttpRequestException("The form's token is not valid.", check.Error!)
                : next(call));
}
