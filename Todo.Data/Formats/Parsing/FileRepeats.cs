using Todo.Data.Formats.Dates;
using Todo.State.QuickAdd;
using Todo.State.Repeats;

namespace Todo.Data.Formats.Parsing;

/// <summary>
/// Reads the repeats of one file, and its dates in words. A file repeats the same few phrases, so the results are
/// cached.
/// </summary>
internal sealed class FileRepeats(ImportContext context)
{
    private const string Label = "Repeat";

    private readonly Dictionary<string, (string? Rule, string? Fault)> _rules = [];
    private readonly Dictionary<(string Text, string Zone), DueAndRule?> _phrases = [];

    /// <summary>The rule for every so many days, weeks, months or years, by the unit's first letter.</summary>
    public static string Every(long count, char unit) =>
        $"FREQ={FrequencyOf(unit)}" + (count == 1 ? "" : $";INTERVAL={count}");

    public static string Weekdays => "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR";

    /// <summary>Sets an entry's rule. A null or unsupported rule goes into the notes as it was written.</summary>
    public void Set(ImportEntry entry, string? rule, string written, RepeatFrom from = RepeatFrom.Due)
    {
        var (normal, fault) = rule is null ? default
            : _rules.TryGetValue(rule, out var known) ? known
            : _rules[rule] = Check(rule);
        if (normal is null)
            context.Unreadable(entry, Label, written, fault);
        else
            (entry.Rule, entry.RuleAsWritten, entry.RepeatFrom) = (normal, written, from);
    }

    /// <summary>An RFC 5545 rule, or words such as "every 2 weeks".</summary>
    public void Read(ImportEntry entry, string text)
    {
        var zone = context.Options.Zone;
        var when = text.Contains('=') ? null : Phrase(text, zone) ?? Phrase("every " + text, zone);
        Set(entry, text.Contains('=') ? text : when?.Rule, text, when?.From ?? RepeatFrom.Due);
    }

    /// <summary>
    /// Reads a date in figures, or a date or repeat in words. Figures are tried first, since only
    /// <see cref="FileDates"/> knows the file's order of day and month.
    /// </summary>
    public void ReadDue(ImportEntry entry, string label, string text, string zone, Action<WrittenDate> use)
    {
        if (text.Length == 0 || context.Dates.TryRead(entry.Line, text, use))
            return;
        if (Phrase(text, zone) is { } when)
            (entry.Due, entry.Rule, entry.RepeatFrom) = (when.Due, when.Rule, when.From);
        else
            context.Unreadable(entry, label, text);
    }

    /// <summary>
    /// Moves a repeat without a due into the notes. A repeating todo needs a due, and an import invents none.
    /// </summary>
    public void DropIfUndated(ImportEntry entry)
    {
        if (entry is not { Rule: not null, Due: null })
            return;
        entry.Keep(Label, entry.RuleAsWritten);
        context.Warn(entry.Line, "A repeat needs a due date, so this one is kept in the notes.");
        entry.Rule = null;
    }

    private static string FrequencyOf(char unit) =>
        unit switch { 'd' => "DAILY", 'w' => "WEEKLY", 'm' => "MONTHLY", _ => "YEARLY" };

    private static (string?, string?) Check(string rule)
    {
        try
        {
            return (Recurrence.Normalize(rule), null);
        }
        catch (FormatException error)
        {
            return (null, error.Message);
        }
    }

    private DueAndRule? Phrase(string text, string zone) =>
        _phrases.TryGetValue((text, zone), out var when)
            ? when
            : _phrases[(text, zone)] = DatePhrase.Parse(text, context.Options.Now, zone);
}
