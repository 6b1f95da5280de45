using Microsoft.EntityFrameworkCore;
using Todo.Data.Storage;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Reactive;
using Todo.State.Store;
using Todo.State.Views;

namespace Todo.Web.Accounts;

/// <summary>
/// The names of the people who share lists with a tab's user. Each is read once, when a component first asks for it.
/// </summary>
/// <param name="store">The tab's store.</param>
/// <param name="database">Null in a test of components alone.</param>
internal sealed class OwnerNames(TodoStore store, TodoDatabase? database = null)
{
    private readonly ObservableDictionary<Guid, string> _names = store.Graph.Dictionary<Guid, string>(name: "owner");
    private readonly HashSet<Guid> _asked = [];

    /// <summary>Null for a list of the person's own, and until the name has been read.</summary>
    public string? Of(ListInfo? list)
    {
        if (list is null || list.Role == Role.Owner || database is null)
            return null;
        if (_asked.Add(list.OwnerId))
            _ = ReadAsync(list.OwnerId, database);
        return _names.TryGetValue(list.OwnerId, out var name) ? name : null;
    }

    private async Task ReadAsync(Guid owner, TodoDatabase from)
    {
        try
        {
            var name = await Task.Run(() => from.RunAsync(async () =>
            {
                await using var db = from.CreateDbContext();
                return await db.Users.Where(each => each.Id == owner)
                    .Select(each => each.UserName)
                    .SingleOrDefaultAsync();
            })).ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.ForceYielding);
            if (name is not null)
                _names[owner] = name;
        }
        catch (StorageException)
        {
            _asked.Remove(owner);
        }
    }
}
