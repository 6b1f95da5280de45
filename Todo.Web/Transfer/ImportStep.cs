using Todo.Data.Formats.Model;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Todos;

namespace Todo.Web.Transfer;

/// <summary>Where an import on the page stands.</summary>
internal abstract record ImportStep(string FileName);

/// <summary>Without a percent it is the commit, which is one step and cannot be called off.</summary>
internal sealed record Working(string FileName, string Activity, int? Percent) : ImportStep(FileName);

internal sealed record Asking(Upload Upload, string Cause, Question Question) : ImportStep(Upload.Name);

internal sealed record Refused(string FileName, string Cause) : ImportStep(FileName);

internal sealed record Finished() : ImportStep("");

/// <summary>What the import would do. Its counts are in words, and its rows are the first todos.</summary>
internal sealed record Previewing(
    Upload Upload,
    Import Import,
    ImportReport Report,
    bool ChangesAnything,
    string Counts,
    IReadOnlyList<ListReport> Lists,
    IReadOnlyList<(TodoItem Todo, string List)> Rows) : ImportStep(Upload.Name)
{
    private const int RowsShown = 6;

    public static Previewing Of(Upload upload, Import import, Outcome rehearsal, Workspace workspace)
    {
        var todos = rehearsal.Changes.Todos.Where(change => change.Before is null)
            .Select(change => change.Latest)
            .ToList();
        var changedLists = rehearsal.Changes.Lists.ToDictionary(change => change.Latest.Id, change => change.Latest);
        var done = todos.Count(todo => todo.Completed);
        var newLists = rehearsal.Changes.Lists.Count(change => change.Before is null);
        var lists = Wording.Count(todos.DistinctBy(todo => todo.ListId).Count(), "list");
        string?[] counts =
        [
            todos.Count == 0 ? "No todos to add" : $"{Wording.Count(todos.Count, "todo")} in {lists}",
            done == 0 ? null : $"{Wording.Number(done)} completed",
            newLists == 0 ? null : Wording.Count(newLists, "new list"),
        ];
        var rows = todos.Take(RowsShown).Select(todo =>
            (todo, (changedLists.GetValueOrDefault(todo.ListId) ?? workspace.FindList(todo.ListId)!.List).Name));
        var summary = string.Join(" · ", counts.OfType<string>());
        var (report, filled) = (import.Report(rehearsal), import.Lists(workspace, rehearsal));
        return new(upload, import, report, !rehearsal.Changes.IsEmpty, summary, filled, [.. rows]);
    }
}

/// <summary>A file, kept while its questions are answered.</summary>
internal sealed record Upload(string Name, byte[] Bytes, Answers Answers);
