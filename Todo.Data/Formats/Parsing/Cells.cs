using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Todo.Data.Formats.Dates;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Parsing;

/// <summary>What people type into cells.</summary>
internal static partial class Cells
{
    private static readonly HashSet<string> Done = Words(
        "true yes y x done completed complete finished closed resolved checked ok wahr ja erledigt vrai oui fait "
        + "termine terminee verdadero si sim hecho completado completada concluida completata voltooid t ticked "
        + "fixed shipped delivered fertig abgeschlossen geschlossen faite acheve terminado terminada hecha finalizado "
        + "fatto completato feito concluido klaar gereed afgerond waar vero verdadeiro ferdig klar "
        + "完了 完成 已完成");

    /// <summary>Words that say done whatever follows them, as in "Completed late".</summary>
    private static readonly HashSet<string> DoneFirst = Words("done completed finished closed resolved erledigt");

    private static readonly HashSet<string> Begun = Words("inprogress doing started waiting blocked onhold active");

    private static readonly HashSet<string> Open = Words(
        "false no n open todo pending notstarted notdone notcompleted incomplete needsaction unchecked falsch nein "
        + "offen nichtbegonnen faux non falso nee nao f");
    private static readonly HashSet<string> Dropped = Words("cancelled canceled abandoned dropped wontdo wontfix");
    private static readonly HashSet<string> Nothing =
        Words("none na null nil nan nat nodate noduedate never no false keine keineangabe ohne aucune ninguno");

    private static readonly HashSet<string>[] Priorities =
    [
        Words("none no normal p4 normale normaal"),
        Words("high highest veryhigh urgent critical important top h a p0 p1 hoch haute alta hoog"),
        Words("medium med mid middle moderate m b p2 mittel moyenne media"),
        Words("low lowest verylow minor l c p3 niedrig basse baja baixa bassa laag"),
    ];

    /// <summary>Whether a cell says done or open. Null if the cell says neither.</summary>
    public static bool? IsDone(string cell) => Normalize.Word(cell) switch
    {
        "" when cell.Length == 0 => null,
        "" => cell.Any("✓✔✅☑☒√".Contains) || cell.Contains("🗸") || cell.Contains("👍") ? true
            : cell.Any("☐⬜❌✗✘[-".Contains) ? false
            : null,
        var word when Done.Contains(word) => true,
        var word when Open.Contains(word) => false,
        _ => Number(cell) switch { 1 or -1 when !cell.Contains('%') => true, 100 => true, 0 => false, _ => null },
    };

    /// <summary>Whether a cell says done among other words, as "3 - Done" and "Completed late" do.</summary>
    public static bool SaysDone(string cell) =>
        cell.Length <= 80
        && FirstWord(cell) is var first
        && (first == "yes" || DoneFirst.Contains(first) || NamesDoneList(cell));

    /// <summary>Whether a list, column or heading of this name holds what is done, as "Done - March" does.</summary>
    public static bool NamesDoneList(string name) =>
        name.Length <= 80
        && Normalize.Word(Period().Replace(name, "")) is var word
        && (word == "complete" || DoneFirst.Contains(word));

    /// <summary>Whether a cell is one of the words that say how far a todo has come.</summary>
    public static bool IsStatus(string cell) =>
        IsDone(cell) is not null || ReasonToSkip(cell) is not null || Begun.Contains(Normalize.Word(cell));

    /// <summary>The reason to skip a row with this status, if there is one.</summary>
    public static string? ReasonToSkip(string status) => Normalize.Word(status) switch
    {
        "deleted" or "trashed" => SkipReason.Deleted,
        "archived" => SkipReason.Archived,
        var word when Dropped.Contains(word) => SkipReason.Cancelled,
        _ => null,
    };

    /// <summary>Empty for a cell that says there is nothing, such as "None" or a dash.</summary>
    public static string OrEmpty(string cell)
    {
        var isShortWord = cell.Length is > 0 and < 16 && !char.IsDigit(cell[0]);
        return cell is "-" or "–" or "—" || (isShortWord && Nothing.Contains(Normalize.Word(cell))) ? "" : cell;
    }

    public static void ReadPriority(ImportContext context, ImportEntry entry, string label, string cell)
    {
        if (Level(cell) is { } level)
            entry.Priority = level == 0 ? null : level;
        else
            context.Unreadable(entry, label, cell);
    }

    public static decimal? Number(string cell)
    {
        const NumberStyles Styles = NumberStyles.Float | NumberStyles.AllowTrailingSign | NumberStyles.AllowParentheses;
        var digits = Normalize.Plain(cell).TrimEnd('%', ' ').Replace(',', '.').Replace('−', '-');
        return decimal.TryParse(digits, Styles, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>
    /// The time in a cell, which may be a spreadsheet's fraction of a day. Of a span such as "9:00-10:00" it is the
    /// start, and so not the whole cell.
    /// </summary>
    public static (WrittenDate? Time, bool IsWhole) Clock(string cell)
    {
        if (cell.Length is 0 or > 80)
            return default;
        if (cell is ['0', '.' or ',', ..] && Number(cell) is < 1 and var share)
            return (new(default, TimeOnly.MinValue.AddMinutes(Math.Round((double)share * 1440))), true);
        if (TimeSpanStart().Match(cell) is { Success: true } span)
            return (StartOf(span), false);
        if (cell.Equals("noon", StringComparison.OrdinalIgnoreCase))
            return (new(default, new(12, 0)), true);
        var time = WrittenDate.ParseTime(cell)
            ?? (cell is [_, _, _, _] ? WrittenDate.Parse($"2000-01-01 {cell}") : null);
        return (time, time is not null);
    }

    public static string[] Tags(string cell)
    {
        // Programs write a list as JSON, as Python prints it, or as a PostgreSQL array.
        if (cell is ['[', .., ']'] or ['{', .., '}'])
            return [.. ListItem().Matches(cell[1..^1]).Select(NameIn).Where(name => name.Length > 0)];

        string[] separators = cell is ['#', ..] ? [",", ";", "|", "\n", " #"] : [",", ";", "|", "\n"];
        return cell.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    public static HashSet<string> Words(string words) => [.. words.Split(' ')];

    /// <summary>1 to 3, 0 for none, or null for what is not understood.</summary>
    public static int? Level(string cell)
    {
        if (Number(cell) is { } number)
            return number is 1 or 2 or 3 ? (int)number : number is 0 or 4 ? 0 : null;

        if (cell is "!" or "!!" or "!!!")
            return 4 - cell.Length;

        // As in "(1) High" and "High priority".
        var word = Normalize.Word(cell).AsSpan().TrimStart("0123456789").ToString().Replace("priority", "");
        return Array.FindIndex(Priorities, words => words.Contains(word)) is >= 0 and var level ? level : null;
    }

    private static string FirstWord(string cell) =>
        Normalize.Word(string.Concat(cell.SkipWhile(each => !char.IsLetter(each)).TakeWhile(char.IsLetter)));

    /// <summary>In "2-4pm" the start has the end's half of the day, and in "11-1pm" the other half.</summary>
    private static WrittenDate? StartOf(Match span)
    {
        var (start, end, half) = (span.Groups["start"].Value, span.Groups["end"].Value, span.Groups["half"].Value);
        if (half.Length == 0 || start.Any(char.IsLetter) || start[0] == '0')
            return WrittenDate.ParseTime(start);

        var (first, last) = (WrittenDate.ParseTime(start + half), WrittenDate.ParseTime(end + half));
        return first?.Time > last?.Time
            ? WrittenDate.ParseTime(start + (half[0] is 'a' or 'A' ? "pm" : "am"))
            : first;
    }

    private static string NameIn(Match item)
    {
        try
        {
            return item.Value[0] == '"' ? JsonSerializer.Deserialize<string>(item.Value)! : item.Groups["name"].Value;
        }
        catch (JsonException)
        {
            return item.Value.Trim('"');
        }
    }

    [GeneratedRegex(""" "([^"\\]|\\.)*" | '(?<name>[^']*)' | (?<name>[^\s,;\[\]][^,;\[\]]*) """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex ListItem();

    /// <summary>What may follow "Done" in a name: a remark set apart, a number, or "this week".</summary>
    [GeneratedRegex(@"(?<=\p{L})\s+([-–—(\[0-9]|(this|last)\s(week|month|year|sprint)).*", RegexOptions.IgnoreCase)]
    private static partial Regex Period();

    [GeneratedRegex(
        @"^(?<start>[0-9][0-9:.]*(\s*[ap]m)?)\s*(-|–|→|to)\s*(?<end>[0-9][0-9:.]*)\s*(?<half>[ap]m)?",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeSpanStart();
}
