using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;
using Todo.State.Commands;
using Todo.State.Rules;

namespace Todo.Data.Formats.Parsing;

/// <summary>The reading of one file: where its reader puts what it finds.</summary>
internal sealed class ImportContext
{
    private readonly ImportBuilder _import;
    private readonly string? _nameInZip;
    private readonly List<ImportEntry> _entries = [];
    private int _items;

    public ImportContext(TextFile file, ImportOptions options, ImportBuilder import, string? nameInZip = null)
    {
        (File, Options, _import, _nameInZip) = (file, options, import, nameInZip);
        Dates = new(this);
        Repeats = new(this);
    }

    public TextFile File { get; }

    public ImportOptions Options { get; }

    public FileDates Dates { get; }

    public FileRepeats Repeats { get; }

    public int Count => _entries.Count;

    /// <summary>The list of a name, which is imported even if no todo is in it. Null, the default list, for no name.</summary>
    public ImportedList? List(string? name, int line, Guid? formerId = null, bool isDefault = false, bool verbatim = false) =>
        string.IsNullOrWhiteSpace(name) ? null : _import.List(formerId is null && !verbatim ? Normalize.Line(name) : name.Trim(), line, formerId, isDefault);

    /// <summary>False where it is skipped instead, for having no title or the id of an earlier one.</summary>
    public bool Add(ImportEntry entry)
    {
        var reason = string.IsNullOrWhiteSpace(entry.Title) ? SkipReason.Untitled
            : (entry.FormerId?.ToString() ?? entry.Uid) is { } identity && !_import.IsFirst(identity) ? SkipReason.Repeated
            : null;
        if (reason is not null)
        {
            Skip(entry.Line, reason);
            return false;
        }

        _import.Count(entry);
        _entries.Add(entry);
        Advance();
        return true;
    }

    public void Skip(int line, string reason)
    {
        _import.Skip(reason, _nameInZip is null ? $"line {line}" : $"{_nameInZip} line {line}");
        Advance();
    }

    public void Warn(int line, string warning) => _import.Warn($"{(_nameInZip is null ? "Line" : _nameInZip + " line")} {line}: {warning}");

    /// <summary>One bad value does not sink a file: it goes into the notes, with a warning.</summary>
    public void Unreadable(ImportEntry entry, string label, string value, string? why = null)
    {
        entry.Keep(label, value);
        Warn(entry.Line, $"{label} {Wording.Quote(value)} could not be read, and is kept in the notes.{(why is null ? "" : " " + why)}");
    }

    /// <summary>The zone that a todo names, or with a warning the importer's where that is unknown.</summary>
    public string ZoneOf(ImportEntry entry, string name)
    {
        var zone = ZoneNames.Find(name);
        if (zone is null && name.Length > 0)
            Unreadable(entry, "Time zone", name, $"{Options.Zone} was used.");
        return zone ?? Options.Zone;
    }

    /// <summary>Settles what needs the whole file, and hands the todos to the import.</summary>
    public void Finish()
    {
        Dates.Settle();

        // Two projects made from one template are equal files in an archive.
        var source = File.Fingerprint;
        for (var copy = 2; !_import.IsFirst(source); copy++)
            source = $"{File.Fingerprint}.{copy}";
        foreach (var (index, entry) in _entries.Index().Where(each => each.Item is { Uid: null, FormerId: null }))
            entry.Uid = $"{source}/{index}";

        ImportTree.Place(_entries, this, _import);
    }

    private void Advance()
    {
        if (++_items % 1024 != 0)
            return;
        Options.Cancellation.ThrowIfCancellationRequested();
        Options.Progress?.Invoke(File.ShareRead);
    }
}
