using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Todo.Web.Hosting;

namespace Todo.Web.Api;

/// <summary>The OpenAPI document, which is generated from the routes, and the page that tries it out.</summary>
internal static class ApiDescription
{
    private const string TokenScheme = "token";

    public static void AddApiDescription(this IServiceCollection services) => services.AddOpenApi(options =>
    {
        options.ShouldInclude = route => route.RelativePath?.Split('/')[0] is "api" or "health";
        options.CreateSchemaReferenceId = type => OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Json", "", StringComparison.Ordinal);
        options.AddOperationTransformer(DescribeErrorsAndAccessAsync);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "Todo", Version = HostSetup.Version };
            document.AddComponent<IOpenApiSecurityScheme>(TokenScheme, new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "A token from POST /api/tokens. Not needed while there are no accounts.",
            });
            return Task.CompletedTask;
        });
    });

    public static void UseApiPage(this WebApplication app, PathString pathBase) => app.UseSwaggerUI(page =>
    {
        page.RoutePrefix = "api/docs";
        page.DocumentTitle = "Todo API";
        page.SwaggerEndpoint($"{pathBase}/openapi/v1.json", "Todo");
        page.EnableTryItOutByDefault();
    });

    /// <summary>Says that the route's body and its answers may each be an array of what they are described as.</summary>
    public static RouteHandlerBuilder OneOrMany(this RouteHandlerBuilder route, int most) => route.AddOpenApiOperationTransformer((operation, _, _) =>
    {
        var successes = operation.Responses!.Where(response => response.Key.StartsWith('2')).Select(response => response.Value.Content);
        foreach (var media in successes.Append(operation.RequestBody!.Content).SelectMany(content => content?.Values ?? []))
            media.Schema = new OpenApiSchema { OneOf = [media.Schema!, new OpenApiSchema { Type = JsonSchemaType.Array, Items = media.Schema, MaxItems = most }] };
        return Task.CompletedTask;
    });

    /// <summary>Describes a parameter that the route reads for itself.</summary>
    public static RouteHandlerBuilder WithParameter(this RouteHandlerBuilder route, ParameterLocation place, string name, JsonSchemaType type, string description) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter { In = place, Name = name, Description = description, Schema = new OpenApiSchema { Type = type } });
            return Task.CompletedTask;
        });

    private static async Task DescribeErrorsAndAccessAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancel)
    {
        context.Document!.AddComponent<IOpenApiSchema>(nameof(ProblemDetails), await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), null, cancel));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "An error. `detail` names the cause, and `field` what to correct.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/problem+json"] = new() { Schema = new OpenApiSchemaReference(nameof(ProblemDetails), context.Document) },
            },
        };
        if (!context.Description.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(TokenScheme, context.Document)] = [] }];
    }
}
