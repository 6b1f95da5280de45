using Microsoft.Net.Http.Headers;
using Todo.State.Todos;

namespace Todo.Web.Api;

/// <summary>A todo's ETag is the version of the commit that last touched it.</summary>
internal static class EntityTags
{
    /// <summary>No todo is ever at this version.</summary>
    private const long NoVersion = -1;

    public static string ETag(this TodoItem todo) => $"\"{todo.Version}\"";

    /// <summary>
    /// The version that <c>If-Match</c> demands. The hub compares versions as it commits, so no other change can slip
    /// in between.
    /// </summary>
    public static long? DemandedVersion(this HttpRequest request, TodoItem current) =>
        request.Headers.IfMatch is [] or ["*"] ? null
        : Names(request.GetTypedHeaders().IfMatch, current) ? current.Version
        : NoVersion;

    public static bool AlreadyHas(this HttpRequest request, TodoItem current) =>
        Names(request.GetTypedHeaders().IfNoneMatch, current);

    /// <summary>A weak tag counts too, since a proxy that compresses an answer makes its tag weak.</summary>
    private static bool Names(IList<EntityTagHeaderValue> tags, TodoItem todo) =>
        tags.Any(tag => tag.Tag == todo.ETag() || tag.Tag == "*");
}
