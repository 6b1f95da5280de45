using Microsoft.EntityFrameworkCore;
using Todo.Data.Accounts;
using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.Web.Http;

namespace Todo.Web.Accounts;

/// <summary>Someone who can see a list.</summary>
/// <param name="UserName">Their account's name.</param>
/// <param name="Role">What they may do with it.</param>
internal sealed record Member(string UserName, Role Role);

/// <summary>Puts names to a list's members. Who may share what is decided by the rules, as for any command.</summary>
internal sealed class Sharing(TodoHub hub, TodoDb db, People people)
{
    public async Task<TodoList> FindListAsync(Guid user, Guid listId) =>
        (await hub.ReadAsync(user)).FindList(listId)?.List ?? throw Problems.NoSuch("list");

    /// <summary>Everyone who can see the list, the owner first.</summary>
    public async Task<List<Member>> MembersAsync(TodoList list) =>
        (await AccountsOfAsync(list)).ConvertAll(each => new Member(each.UserName!, Access.RoleOf(each.Id, list)));

    /// <inheritdoc cref="MembersAsync"/>
    public async Task<List<Account>> AccountsOfAsync(TodoList list)
    {
        List<Guid> ids = [list.OwnerId, .. list.Members.Keys];
        var accounts = await db.Users.AsNoTracking()
            .Where(account => ids.Contains(account.Id))
            .OrderBy(account => account.NormalizedUserName)
            .ToListAsync();
        return [.. accounts.OrderBy(account => account.Id != list.OwnerId)];
    }

    /// <summary><see cref="Role.None"/> stops the sharing.</summary>
    public async Task<Member> SetRoleAsync(Guid user, Guid listId, string userName, Role role)
    {
        // An unknown name is sent as the removal of nobody. The rules refuse anyone but the owner first, so only the
        // owner learns which names exist.
        var account = await people.FindAsync(userName);
        ShareList command = account is null ? new(listId, Guid.Empty, Role.None) : new(listId, account.Id, role);
        await hub.SendAsync(user, command).OrRefuse();
        return new((account ?? throw People.NoSuchPerson()).UserName!, role);
    }
}
