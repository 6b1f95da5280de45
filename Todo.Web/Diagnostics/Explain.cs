using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Todo.State.Dates;
using Todo.State.Lists;
using Todo.State.Reactive;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Store;
using Todo.State.Todos;
using Todo.State.Views;

namespace Todo.Web.Diagnostics;

/// <summary>Puts observables and changes into short words.</summary>
internal static class Explain
{
    /// <summary>Fields that change with every edit, and so say nothing about it.</summary>
    private static readonly string[] Bookkeeping = [nameof(TodoItem.Version), nameof(TodoItem.ChangedAt), nameof(TodoItem.CompletedAt), nameof(TodoItem.IsLive)];

    /// <summary>Such as <c>todo 'Buy milk'</c>.</summary>
    public static string Name(ReactiveNode node, Workspace workspace) =>
        node.Key is Guid id ? $"{node.Name} {Value(workspace.FindStored(id)?.Title ?? workspace.FindStoredList(id)?.List.Name ?? id.ToString()[^8..])}"
        : node.Key is View view ? $"{node.Name}: {Value(view)}"
        : node.Name;

    /// <summary>Such as <c>todo 'Buy milk': completed false → true</c>.</summary>
    public static string Change(ReactiveEvent change, Workspace workspace) =>
        $"{Name(change.Node, workspace)}: {Difference(change.Before, change.After)}";

    public static string Change(Change<TodoItem> todo) => $"todo {Value(todo.Latest.Title)}: {RowDifference(todo.Before, todo.After)}";

    public static string Change(Change<TodoList> list) => $"list {Value(list.Latest.Name)}: {RowDifference(list.Before, list.After)}";

    /// <summary>For a record, only the fields that differ.</summary>
    public static string Difference(object? before, object? after)
    {
        if (before is null || after is not (TodoItem or TodoList or Line or ListInfo or TrashedItem or UserCalendar or Viewport or Progress))
            return $"{Value(before)} → {Value(after)}";

        return string.Join(", ",
            from property in after.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            where property.CanWrite && !Bookkeeping.Contains(property.Name)
            let values = (Old: property.GetValue(before), New: property.GetValue(after))
            where !Equals(values.Old, values.New)
            select $"{JsonNamingPolicy.CamelCase.ConvertName(property.Name)} {Value(values.Old)} → {Value(values.New)}");
    }

    public static string Value(object? value) => value switch
    {
        null => "none",
        bool flag => flag ? "true" : "false",
        string text => $"'{Wording.Shorten(text, 40)}'",
        Guid id => '…' + id.ToString()[^6..],
        TagSet tags => tags.Count == 0 ? "none" : Wording.Shorten(tags.ToString(), 40),
        Progress progress => $"{progress.Done}/{progress.Total}",
        TodoItem todo => Value(todo.Title),
        Line line => Value(line.Title),
        ListInfo list => Value(list.Name),
        Workspace workspace => $"version {workspace.Version}",
        ListView view => $"list, {view.Filter}, {view.Sort}".ToLowerInvariant(),
        View view => Wording.Shorten(view.Address, 30),
        RowQuery query => Value(query.View),
        UserCalendar calendar => $"{calendar.Today:O} {calendar.Zone}",
        RowWindow window => Wording.Count(window.Slots.Count, "row"),
        Viewport viewport => $"rows {viewport.First} to {viewport.First + viewport.Count}",
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(i => Value(tuple[i])))})",
        ICollection items => Wording.Count(items.Count, "item"),
        _ => Wording.Shorten(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", 60),
    };

    private static string RowDifference(object? before, object? after) => before is null ? "added" : after is null ? "removed" : Difference(before, after);
}
