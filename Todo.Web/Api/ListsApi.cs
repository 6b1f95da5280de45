using Microsoft.AspNetCore.Http.HttpResults;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.Web.Accounts;
using Todo.Web.Http;

namespace Todo.Web.Api;

/// <summary>A list.</summary>
/// <param name="Id">Never changes.</param>
/// <param name="Name">Its name.</param>
/// <param name="IsDefault">Whether it is your default list.</param>
/// <param name="Role">What you may do with it.</param>
internal sealed record ListJson(Guid Id, string Name, bool IsDefault, Role Role)
{
    public static ListJson Of(TodoList list, Guid user) =>
        new(list.Id, list.Name, list.IsDefault && list.OwnerId == user, Access.RoleOf(user, list));

    public static List<ListJson> AllOf(Workspace workspace) =>
        [.. workspace.Lists.Select(list => Of(list.List, workspace.User))];
}

/// <summary>The fields to give a list.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Id">Make one yourself, and a POST that is sent twice adds once.</param>
/// <example>{ "name": "Work" }</example>
internal sealed record ListFields(string? Name, Guid? Id = null);

internal static class ListsApi
{
    public static void MapLists(this RouteGroupBuilder api)
    {
        var lists = api.MapGroup("").WithTags("Lists");
        lists.MapGet("/lists", ListAsync).WithSummary("List your lists, then those shared with you");
        lists.MapPost("/lists", AddAsync).WithSummary("Add a list")
            .Accepts<ListFields>(JsonBody.ContentType)
            .Produces<ListJson>(StatusCodes.Status201Created).Produces<ListJson>();
        lists.MapGet("/lists/{id:guid}", GetAsync).WithSummary("Read a list");
        lists.MapPatch("/lists/{id:guid}", RenameAsync).WithSummary("Rename a list")
            .Accepts<ListFields>(JsonBody.ContentType, "application/merge-patch+json");
        lists.MapDelete("/lists/{id:guid}", DeleteAsync).WithSummary("Move a list and its todos to the trash");
    }

    private static async Task<List<ListJson>> ListAsync(HttpContext context, TodoHub hub) =>
        ListJson.AllOf(await hub.ReadAsync(context.User.UserId()));

    private static async Task<IResult> AddAsync(JsonBody body, HttpContext context, TodoHub hub)
    {
        var (sent, user) = (body.One<ListFields>(), context.User.UserId());
        var id = sent.Id ?? Guid.CreateVersion7();
        var changes = await hub.SendAsync(user, new AddList(id, NameOf(sent))).OrRefuse();
        if (changes.Lists is [var added])
            return TypedResults.Created(context.Request.UrlOf($"api/lists/{id}"), ListJson.Of(added.Latest, user));

        // The same request was sent before.
        var earlier = (await hub.ReadAsync(user)).FindStoredList(id);
        return earlier is null ? TypedResults.NoContent() : TypedResults.Ok(ListJson.Of(earlier.List, user));
    }

    private static async Task<ListJson> GetAsync(Guid id, HttpContext context, TodoHub hub)
    {
        var workspace = await hub.ReadAsync(context.User.UserId());
        return ListJson.Of((workspace.FindList(id) ?? throw Problems.NoSuch("list")).List, workspace.User);
    }

    private static async Task<ListJson> RenameAsync(Guid id, JsonBody body, HttpContext context, TodoHub hub)
    {
        await hub.SendAsync(context.User.UserId(), new RenameList(id, NameOf(body.One<ListFields>()))).OrRefuse();
        return await GetAsync(id, context, hub);
    }

    private static async Task<NoContent> DeleteAsync(Guid id, HttpContext context, TodoHub hub)
    {
        await GetAsync(id, context, hub);
        await hub.SendAsync(context.User.UserId(), new DeleteList(id)).OrRefuse();
        return TypedResults.NoContent();
    }

    private static string NameOf(ListFields sent) =>
        sent.Name ?? throw RefusedException.Invalid("A list needs a name.", "name");
}
