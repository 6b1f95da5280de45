using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.QuickAdd;
using Todo.State.Repeats;
using Todo.State.Store;
using Todo.State.Views;
using Todo.Web.Page;

namespace Todo.Web.Bridge;

/// <summary>What a chip under the entry box shows, and the words that it stands for.</summary>
internal sealed record ChipLabel(string Icon, string Label, string Text);

/// <summary>Reads what was typed into the entry box, in the view where it was typed.</summary>
internal sealed class QuickEntry(TodoState state, Entry entry)
{
    private readonly View _view = Address.Parse(entry.Url).View;
    private readonly QuickAddContext _context = new(
        entry.At,
        entry.Zone,
        [.. state.Workspace.Lists.Where(list => state.Workspace.RoleIn(list.Id) >= Role.Editor).Select(list => list.List)],
        entry.Keep);

    /// <summary>A todo added in a view belongs to that view, unless its text says otherwise.</summary>
    public NewTodo ToTodo(TypedTodo typed)
    {
        var read = Parse(typed.Text);
        var today = Zones.DateAt(entry.At, entry.Zone);
        var isSubtask = entry.Id is not null && read.ListId is null;
        var view = isSubtask ? View.Home : _view;
        return new(typed.Id, read.Title)
        {
            ParentId = isSubtask ? entry.Id : null,
            ListId = read.ListId ?? view.ListId,
            Due = read.Due ?? view.Kind switch { ViewKind.Today => Due.On(today), ViewKind.Upcoming => Due.On(today.AddDays(1)), _ => null },
            Rule = read.Rule,
            RepeatFrom = read.RepeatFrom,
            Priority = read.Priority,
            Tags = view.Kind == ViewKind.Tag ? [view.Text, .. read.Tags] : read.Tags,
        };
    }

    public IReadOnlyList<ChipLabel> Chips()
    {
        var read = Parse(entry.Text);
        return [.. read.Chips.Select(chip => chip.Kind switch
        {
            ChipKind.Due => new ChipLabel("due", state.Calendar.Describe(read.Due!), chip.Text),
            ChipKind.Repeat => new("repeat", $"{Recurrence.Describe(new(read.Rule!, read.Due!, read.RepeatFrom))} · first: {state.Calendar.Describe(read.Due!)}", chip.Text),
            ChipKind.Priority => new("flag", $"Priority {read.Priority}", chip.Text),
            ChipKind.List => new("list", state.Workspace.FindList(read.ListId!.Value)!.List.Name, chip.Text),
            _ => new("tag", chip.Text.TrimStart('#'), chip.Text),
        })];
    }

    /// <summary>Text far past the limit is not worth reading: the rules refuse it as it is.</summary>
    private QuickAddResult Parse(string text) => text.Length > 4 * State.Todos.Limits.Title
        ? new(text, null, null, default, null, [], null, [])
        : QuickAddParser.Parse(text, _context);
}
