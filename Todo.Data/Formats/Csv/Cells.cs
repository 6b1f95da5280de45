using System.Globalization;
using Todo.Data.Formats.Model;
using Todo.Data.Formats.Parsing;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Csv;

/// <summary>What people type into cells.</summary>
internal static class Cells
{
    private static readonly HashSet<string> Done = Words(
        "true yes y x done completed complete finished closed resolved checked ok wahr ja erledigt vrai oui fait "
        + "termine terminee verdadero si sim hecho completado completada concluida completata voltooid");

    private static readonly HashSet<string> Open = Words(
        "false no n open todo pending notstarted notdone notcompleted incomplete needsaction unchecked falsch nein "
        + "offen nichtbegonnen faux non falso nee nao");
    private static readonly HashSet<string> Dropped = Words("cancelled canceled abandoned dropped wontdo");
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
        "" => cell.Any("✓✔✅☑☒√".Contains) ? true : cell.Any("☐⬜❌✗✘[-".Contains) ? false : null,
        var word when Done.Contains(word) => true,
        var word when Open.Contains(word) => false,
        _ => Number(cell) switch { 1 or -1 => true, 0 => false, _ => null },
    };

    /// <summary>The reason to skip a row with this status, if there is one.</summary>
    public static string? ReasonToSkip(string status) => Normalize.Word(status) switch
    {
        "deleted" => SkipReason.Deleted,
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

    public static string[] Tags(string cell)
    {
        string[] separators = cell is ['#', ..] ? [",", ";", "|", "\n", " #"] : [",", ";", "|", "\n"];
        return cell.Split(separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    public static HashSet<string> Words(string words) => [.. ColumnNames.Split(words)];

    /// <summary>1 to 3, 0 for none, or null for what is not understood.</summary>
    private static int? Level(string cell)
    {
        if (Number(cell) is { } number)
            return number is 1 or 2 or 3 ? (int)number : number is 0 or 4 ? 0 : null;

        if (cell is "!" or "!!" or "!!!")
            return 4 - cell.Length;

        // As in "(1) High" and "High priority".
        var word = Normalize.Word(cell).AsSpan().TrimStart("0123456789").ToString().Replace("priority", "");
        return Array.FindIndex(Priorities, words => words.Contains(word)) is >= 0 and var level ? level : null;
    }
}
