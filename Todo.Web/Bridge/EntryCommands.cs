using System.Globalization;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.Store;
using Todo.State.Todos;
using Todo.State.Views;
using Todo.Web.Details;
using Todo.Web.Page;

namespace Todo.Web.Bridge;

/// <summary>Turns what the user did into a command.</summary>
internal sealed class EntryCommands(TodoStore store, Entry entry)
{
    private readonly TodoState _state = store.State;

    private Guid Id => entry.Id.GetValueOrDefault();

    private Guid TargetId => entry.TargetId.GetValueOrDefault();

    private TodoItem? Todo => _state.Workspace.Find(Id);

    private Guid ListId => Address.Parse(entry.Url).View.ListId ?? store.DefaultListId;

    private DateOnly Today => Zones.DateAt(entry.At, entry.Zone);

    /// <summary>The selection is taken in its order, which a move to another list keeps.</summary>
    private EditTodos Edit => entry.Id is null || (entry.WithSelection && _state.Selection.Contains(Id))
        ? new([.. _state.Selection.OrderBy(id => _state.Workspace.Find(id)?.Order)])
        : new(Id);

    /// <summary>Null where there is nothing to do, as when the first line is moved up.</summary>
    public Command? ToCommand() => entry.Act switch
    {
        "add" => new AddTodos([.. entry.Todos.Select(new QuickEntry(_state, entry).ToTodo)]),
        "tick" => new SetCompleted(Id, entry.Completed, entry.Round),
        "title" => new EditTodos(Id) { Title = entry.Text, SeenText = entry.Seen },
        "notes" => new EditTodos(Id) { Notes = entry.Text, SeenText = entry.Seen },
        "delete" => new DeleteTodos(Edit.Ids),
        "complete" => Edit with { Completed = true },
        "priority" => Edit with { Priority = int.TryParse(entry.Text, CultureInfo.InvariantCulture, out var level) ? level : null },
        "addTag" => Edit with { AddTags = TagSet.Create(entry.Text.Split(',')) },
        "removeTag" => Edit with { RemoveTags = [entry.Text] },
        "list" => Guid.TryParse(entry.Text, out var listId) ? Edit with { ListId = listId } : null,

        "today" => Edit with { Postpone = Today },
        "tomorrow" => Edit with { Postpone = Today.AddDays(1) },
        "nextWeek" => Edit with { Postpone = Today.AddDays(7 - (((int)Today.DayOfWeek + 6) % 7)) },
        "noDate" => Edit with { Due = null },
        "postpone" => DateIn(entry.Text) is { } date ? Edit with { Postpone = date } : null,
        "date" => Edit with { Due = DateIn(entry.Text) is { } date ? DueAt(date, Todo?.Due?.Time is { } time ? TimeOnly.FromDateTime(Zones.Convert(time, entry.Zone).DateTime) : null) : null },
        "time" => Edit with { Due = DueAt(Todo?.Due?.DateIn(entry.Zone) ?? Today, TimeOnly.TryParse(entry.Text, CultureInfo.InvariantCulture, out var clock) ? clock : null) },
        "until" => Todo is { } todo && DateIn(entry.Text) is { } last ? RepeatEditor.Replanned(todo, plan => plan with { Until = last }, Today) : null,
        "overdueToToday" => new EditTodos([.. Overdue()]) { Postpone = Today },

        "before" => new PlaceTodo(Id, Placement.Before, TargetId),
        "after" => new PlaceTodo(Id, Placement.After, TargetId),
        "under" => new PlaceTodo(Id, Placement.Under, TargetId),
        "up" => Sibling(-1) is { } above ? new PlaceTodo(Id, Placement.Before, above) : null,
        "down" => Sibling(+1) is { } below ? new PlaceTodo(Id, Placement.After, below) : null,
        "indent" => Sibling(-1) is { } parent ? new PlaceTodo(Id, Placement.Under, parent) : null,
        "outdent" => Todo?.ParentId is { } parentId ? new PlaceTodo(Id, Placement.After, parentId) : null,

        "markAll" => new SetAllCompleted(ListId, entry.Completed),
        "clearCompleted" => new ClearCompleted(ListId),
        "restore" => new RestoreTodos(Id),
        "emptyTrash" => new EmptyTrash(DateTimeOffset.MaxValue),

        "newList" => new AddList(Id, entry.Text),
        "listName" => new RenameList(Id, entry.Text),
        "deleteList" => new DeleteList(Id),
        "restoreList" => new RestoreList(Id),
        "listBefore" => new PlaceList(Id, Placement.Before, TargetId),
        "listAfter" => new PlaceList(Id, Placement.After, TargetId),
        "listUp" => NeighbourList(-1) is { } previous ? new PlaceList(Id, Placement.Before, previous) : null,
        "listDown" => NeighbourList(+1) is { } next ? new PlaceList(Id, Placement.After, next) : null,
        _ => null,
    };

    private static DateOnly? DateIn(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && Zones.Cover(date.Year) ? date : null;

    private Due DueAt(DateOnly date, TimeOnly? time) => time is { } clock && Zones.Cover(date.Year) ? Due.At(date, clock, entry.Zone) : Due.On(date);

    private IEnumerable<Guid> Overdue() =>
        store.Shown.RowsOf(new(ViewKind.Today)).Set.TakeWhile(row => row.Section == RowQuery.Overdue).Select(row => _state.Workspace.Find(row.Id))
            .OfType<TodoItem>().Where(todo => _state.Workspace.RoleIn(todo.ListId) >= Role.Editor).Select(todo => todo.Id);

    /// <summary>The nearest sibling above or below that the view shows. Only a list in its own order has any.</summary>
    private Guid? Sibling(int step)
    {
        if (Todo is not { } todo || _state.View is not { Kind: ViewKind.List, Sort: Sort.Manual })
            return null;
        var query = RowQuery.For(_state.ShownView, _state.Calendar);
        var list = _state.Workspace.FindList(todo.ListId)!;
        var places = list.PlacesUnder(todo.ParentId);
        for (var at = places.IndexOf(State.Snapshots.Place.Of(todo)) + step; at >= 0 && at < places.Count; at += step)
        {
            if (query.Shows(list.Stored[places[at].Id]))
                return places[at].Id;
        }

        return null;
    }

    private Guid? NeighbourList(int step)
    {
        var own = _state.Workspace.Lists.Where(list => !list.List.IsDefault && _state.Workspace.RoleIn(list.Id) == Role.Owner).Select(list => (Guid?)list.Id).ToList();
        return own.ElementAtOrDefault(own.IndexOf(Id) + step);
    }
}
