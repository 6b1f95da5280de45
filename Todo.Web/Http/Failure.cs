namespace Todo.Web.Http;

/// <summary>
/// Why a request was turned down. Whoever turns a request down only records the cause, and one middleware writes it:
/// as a page for a person, or as problem details for a program.
/// </summary>
internal sealed record Failure(int Status, string Detail, string? Field = null);

internal static class FailureResponse
{
    /// <summary>Ends a request with a <see cref="Failure"/>. Return this in place of the next middleware.</summary>
    public static Task FailAsync(this HttpContext context, int status, string detail)
    {
        context.Response.StatusCode = status;
        context.Features.Set(new Failure(status, detail));
        return Task.CompletedTask;
    }
}
