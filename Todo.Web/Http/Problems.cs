using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.Web.Http;

/// <summary>Errors as problem details: <c>detail</c> names the cause, and <c>field</c> what to correct.</summary>
internal static class Problems
{
    public static ProblemHttpResult ToProblem(this Refusal refusal) =>
        Of(refusal.Status(), refusal.Message, refusal.Field);

    public static ProblemHttpResult Of(int status, string detail, string? field = null) => field is null
        ? TypedResults.Problem(detail, statusCode: status)
        : TypedResults.Problem($"{field}: {detail}", statusCode: status, extensions: [new("field", field)]);

    /// <summary>Ends the request with the refusal, if there is one.</summary>
    public static async Task<ChangeSet> OrRefuse(this Task<Outcome> sent)
    {
        var outcome = await sent;
        return outcome.Refusal is { } refusal ? throw new RefusedException(refusal) : outcome.Changes;
    }

    /// <summary>One answer both for what does not exist and for what the caller may not see.</summary>
    public static RefusedException NoSuch(string what, string? field = null) =>
        new(new(RefusalKind.NotFound, $"That {what} does not exist. It may have been deleted.", field));

    public static int Status(this Refusal refusal) => refusal.Kind switch
    {
        RefusalKind.Invalid => StatusCodes.Status400BadRequest,
        RefusalKind.NotFound => StatusCodes.Status404NotFound,
        RefusalKind.Forbidden => StatusCodes.Status403Forbidden,
        RefusalKind.Conflict => StatusCodes.Status409Conflict,
        RefusalKind.Stale => StatusCodes.Status412PreconditionFailed,
        RefusalKind.Busy => StatusCodes.Status429TooManyRequests,
        _ => StatusCodes.Status503ServiceUnavailable,
    };
}
