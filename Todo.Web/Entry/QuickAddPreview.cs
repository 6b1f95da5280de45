using Microsoft.JSInterop;
using Todo.State.QuickAdd;
using Todo.State.Repeats;
using Todo.State.Store;
using Todo.Web.Shared;

namespace Todo.Web.Entry;

/// <summary>What a chip under the entry box shows, and the words that it stands for.</summary>
internal sealed record ChipLabel(string Icon, string Label, string Text);

/// <summary>Says what quick add understands of the text in the entry box.</summary>
internal sealed class QuickAddPreview(TodoStore store) : IScriptApi
{
    [JSInvokable]
    public IReadOnlyList<ChipLabel> Preview(string text, IReadOnlyList<string> keepAsText, DateTimeOffset now)
    {
        var (workspace, calendar) = (store.State.Workspace, store.State.Calendar);
        var order = FigureDates.OrderOf(calendar.Culture);
        var read = AddTodosAsTyped.Read(text, keepAsText, workspace, now, store.Clock.Zone, order);
        return [.. read.Chips.Select(chip => chip.Kind switch
        {
            ChipKind.Due => new ChipLabel("due", Due(), chip.Text),
            ChipKind.Repeat => new("repeat", $"{Repeat()} · first: {Due()}", chip.Text),
            ChipKind.Priority => new("flag", $"Priority {read.Priority}", chip.Text),
            ChipKind.List => new("list", workspace.FindList(read.ListId!.Value)!.List.Name, chip.Text),
            _ => new("tag", chip.Text.TrimStart('#'), chip.Text),
        })];

        string Due() => calendar.Describe(read.Due!) + (read.Span is null ? "" : $" · note: {read.Span}");

        string Repeat() => Recurrence.Describe(new(read.Rule!, read.Due!, read.RepeatFrom));
    }
}
