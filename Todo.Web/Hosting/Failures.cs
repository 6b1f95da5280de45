using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.State.Rules;
using Todo.Web.Accounts.Pages;
using Todo.Web.Http;

namespace Todo.Web.Hosting;

/// <summary>Gives every error a body that names its cause, and none a stack trace, in any environment.</summary>
internal sealed partial class Failures(RequestDelegate next, TodoDatabase database, ILogger<Failures> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await database.RunAsync(async () =>
            {
                await next(context);
                return true;
            });
        }
        catch (Exception error) when (CallerHasLeft(context, error))
        {
            return;
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var failure = Explain(error, context);
            context.Response.Clear();
            await WriteAsync(context, failure);
            return;
        }

        var response = context.Response;
        if (response is { StatusCode: >= 400, HasStarted: false, ContentType: null, ContentLength: null })
            await WriteAsync(context, context.Features.Get<Failure>() ?? new(response.StatusCode, Explain(response)));
    }

    private static bool CallerHasLeft(HttpContext context, Exception error) =>
        error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested;

    /// <summary>Answers with a page where a person is looking, and with problem details where a program is.</summary>
    private static Task WriteAsync(HttpContext context, Failure failure)
    {
        var (status, detail, field) = failure;
        var acceptsHtml = context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        IResult result = acceptsHtml && !context.Request.IsForApi()
            ? new RazorComponentResult<FailurePage>(new { Status = status, Detail = detail }) { StatusCode = status }
            : Problems.Of(status, detail, field);
        return result.ExecuteAsync(context);
    }

    private static string Explain(HttpResponse response) => response.StatusCode switch
    {
        StatusCodes.Status404NotFound => "There is nothing at this address.",
        StatusCodes.Status405MethodNotAllowed => $"This address does not take {response.HttpContext.Request.Method}.",
        StatusCodes.Status415UnsupportedMediaType => "This address does not take that Content-Type. "
            + "Send JSON as application/json, and a file as multipart/form-data.",
        var status => $"{ReasonPhrases.GetReasonPhrase(status)}.",
    };

    private Failure Explain(Exception error, HttpContext context)
    {
        switch (error)
        {
            case RefusedException { Refusal: var refusal }:
                return new(refusal.Status(), refusal.Message, refusal.Field);
            case StorageException:
                LogUnavailable(error.Message);
                return new(StatusCodes.Status503ServiceUnavailable, error.Message);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return new(StatusCodes.Status413PayloadTooLarge, BodyLimit.Explain(context));
            case BadHttpRequestException { InnerException: AntiforgeryValidationException }:
                return new(
                    StatusCodes.Status400BadRequest,
                    "The form is out of date, or cookies are turned off. Load its page again.");
            case BadHttpRequestException bad:
                return new(bad.StatusCode, bad.Message);
            default:
                LogFault(error);
                return new(
                    StatusCodes.Status500InternalServerError,
                    "The request failed because of a fault in the app. The server's log has the details.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "A request was not served: {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private partial void LogFault(Exception error);
}
