using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.OpenApi;
using Todo.State.Rules;
using Todo.Web.Http;

namespace Todo.Web.Api;

internal static class Paging
{
    public const string TotalHeader = "X-Total-Count";

    public static RouteHandlerBuilder WithPaging(this RouteHandlerBuilder route) => route
        .WithParameter(
            ParameterLocation.Query,
            "limit",
            JsonSchemaType.Integer,
            $"The most to give. {TotalHeader} says how many there are, and Link where the next are.")
        .WithParameter(ParameterLocation.Query, "offset", JsonSchemaType.Integer, "How many to pass over.");

    /// <summary>The items that the request asks for: without <c>limit</c> and <c>offset</c>, all of them.</summary>
    public static IEnumerable<T> Page<T>(this IEnumerable<T> all, int total, HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        var (offset, limit) = (Read(request, "offset", 0) ?? 0, Read(request, "limit", 1) ?? int.MaxValue);
        headers[TotalHeader] = total.ToString(CultureInfo.InvariantCulture);
        if (total - offset > limit)
        {
            var others = request.Query.Where(pair => !pair.Key.Equals("offset", StringComparison.OrdinalIgnoreCase));
            var query = new QueryBuilder(others)
            {
                { "offset", (offset + limit).ToString(CultureInfo.InvariantCulture) },
            };
            headers.Link = $"<{request.UrlOf(request.Path.ToString().TrimStart('/'))}{query}>; rel=\"next\"";
        }

        return all.Skip(offset).Take(limit);
    }

    private static int? Read(HttpRequest request, string name, int least)
    {
        if (!request.Query.TryGetValue(name, out var text))
            return null;
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= least
            ? number
            : throw RefusedException.Invalid($"It must be a whole number, {least} or more.", name);
    }
}
