using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.WebUtilities;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.State.Rules;
using Todo.Web.Api;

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
        catch (Exception error) when (error is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail, field) = Explain(error, context);
            context.Response.Clear();
            await context.FailAsync(status, detail, field);
            return;
        }

        if (context.Response is { StatusCode: >= 400, HasStarted: false, ContentType: null, ContentLength: null })
            await context.FailAsync(context.Response.StatusCode, Explain(context.Response));
    }

    private static string Explain(HttpResponse response) => response.StatusCode switch
    {
        StatusCodes.Status404NotFound => "There is nothing at this address.",
        StatusCodes.Status405MethodNotAllowed => $"This address does not take {response.HttpContext.Request.Method}.",
        StatusCodes.Status415UnsupportedMediaType => "This address does not take that Content-Type. Send JSON as application/json, and a file as multipart/form-data.",
        var status => $"{ReasonPhrases.GetReasonPhrase(status)}.",
    };

    private (int Status, string Detail, string? Field) Explain(Exception error, HttpContext context)
    {
        switch (error)
        {
            case RefusedException { Refusal: var refusal }:
                return (refusal.Status(), refusal.Message, refusal.Field);
            case StorageException:
                LogUnavailable(error.Message);
                return (StatusCodes.Status503ServiceUnavailable, error.Message, null);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return (StatusCodes.Status413PayloadTooLarge, BodyLimit.Explain(context), null);
            case BadHttpRequestException { InnerException: AntiforgeryValidationException }:
                return (StatusCodes.Status400BadRequest, "The form is out of date, or cookies are turned off. Load its page again.", null);
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message, null);
            default:
                LogFault(error);
                return (StatusCodes.Status500InternalServerError, "The request failed because of a fault in the app. The server's log has the details.", null);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A request was not served: {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private partial void LogFault(Exception error);
}
