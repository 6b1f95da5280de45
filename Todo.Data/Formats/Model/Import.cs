using System.Collections.Immutable;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;

namespace Todo.Data.Formats.Model;

/// <summary>A file that has been read: the command that imports the file, and what the command leaves out.</summary>
internal sealed record Import(
    Format Format, ImportTodos Command, IReadOnlyList<Skip> Skips, IReadOnlyList<string> Warnings)
{
    /// <summary>Runs the rules on the command, to show what the import would do. Nothing is written.</summary>
    public Outcome Rehearse(Workspace workspace, ImportOptions options)
    {
        var noIds = ImmutableDictionary<Guid, IdUse>.Empty;
        return TodoRules.Decide(workspace, Command, new(options.Now, options.Zone, workspace.Version + 1, noIds));
    }

    public ImportReport Report(Outcome outcome)
    {
        var imported = outcome.Changes.Todos.Count(change => change.Before is null);
        var present = Command.Todos.Count - imported;
        return new(
            Format, imported, present == 0 ? Skips : [new(SkipReason.AlreadyHere, present, []), .. Skips], Warnings);
    }
}

internal sealed record ImportReport(
    Format Format, int Imported, IReadOnlyList<Skip> Skips, IReadOnlyList<string> Warnings)
{
    public int Skipped => Skips.Sum(skip => skip.Count);
}

/// <summary>The items that were left out for one reason, with the places of the first few.</summary>
internal sealed record Skip(string Reason, int Count, ImmutableArray<string> Places)
{
    /// <summary>Such as "2 without a title (line 4, line 9)".</summary>
    public override string ToString()
    {
        var more = Count > Places.Length ? ", …" : "";
        return $"{Wording.Number(Count)} {Reason}" + (Places.IsEmpty ? "" : $" ({string.Join(", ", Places)}{more})");
    }
}

/// <summary>Why items are left out. Each reason is worded to follow any number, as in "2 deleted".</summary>
internal static class SkipReason
{
    public const string AlreadyHere = "already here";
    public const string Untitled = "without a title";
    public const string Deleted = "deleted";
    public const string Cancelled = "cancelled";
    public const string Repeated = "with the id of an earlier todo";
    public const string Template = "that a repeat is made from";
    public const string Occurrence = "for a single round of a repeat";
    public const string NoTodo = "of another kind than todos";
}
