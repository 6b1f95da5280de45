using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Rules;

namespace Todo.Web.Api;

/// <summary>Errors as problem details, whose <c>detail</c> names the cause and whose <c>field</c> names what to correct.</summary>
internal static class Problems
{
    public static ProblemHttpResult ToProblem(this Refusal refusal) => Of(refusal.Status(), refusal.Message, refusal.Field);

    public static ProblemHttpResult Of(int status, string detail, string? field = null) => field is null
        ? TypedResults.Problem(detail, statusCode: status)
        : TypedResults.Problem($"{field}: {detail}", statusCode: status, extensions: [new("field", field)]);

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
