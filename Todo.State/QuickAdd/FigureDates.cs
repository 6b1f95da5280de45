using System.Globalization;
using System.Text.RegularExpressions;

namespace Todo.State.QuickAdd;

/// <summary>Whether <c>3/4</c> is 3 April or 4 March.</summary>
internal enum DayMonthOrder { Unknown, DayFirst, MonthFirst }

/// <summary>Turns dates in figures, such as <c>14/1</c>, into the words that the other readers know.</summary>
internal static partial class FigureDates
{
    // With full stops it needs a whole year, since "14.1" is a number and "1.2.30" a version.
    [GeneratedRegex(
        "^(?:(?<a>[0-9]{1,2})/(?<b>[0-9]{1,2})(?:/(?<year>[0-9]{4}|[0-9]{2}))?"
        + "|(?<a>[0-9]{1,2})[.-](?<b>[0-9]{1,2})[.-](?<year>[0-9]{4})"
        + "|(?<leadingYear>[0-9]{4})/(?<a>[0-9]{1,2})/(?<b>[0-9]{1,2}))$")]
    private static partial Regex Figures { get; }

    public static DayMonthOrder OrderOf(CultureInfo culture)
    {
        var pattern = culture.DateTimeFormat.ShortDatePattern;
        return pattern.IndexOf('d') < pattern.IndexOf('M') ? DayMonthOrder.DayFirst : DayMonthOrder.MonthFirst;
    }

    /// <summary>Whether a word has the shape of a date without a year, which is also that of a fraction.</summary>
    public static bool LacksYear(string word) => Figures.IsMatch(word) && word.AsSpan().Count('/') == 1;

    public static bool HasYear(string word) => Figures.IsMatch(word) && !LacksYear(word);

    /// <summary>
    /// "january", "14" and the year if there is one; or else the word itself. The order counts only where either figure
    /// could be the month.
    /// </summary>
    public static string[] Spell(string word, DayMonthOrder order)
    {
        if (Figures.Match(word) is not { Success: true } match)
            return [word];

        var (a, b) = (Number("a"), Number("b"));
        var (month, day) = order switch
        {
            _ when match.Groups["leadingYear"].Success || b > 12 || a == b => (a, b),
            _ when a > 12 => (b, a),
            DayMonthOrder.DayFirst => (b, a),
            DayMonthOrder.MonthFirst => (a, b),
            _ => (0, 0),
        };
        if (month is < 1 or > 12)
            return [word];

        var name = DateTimeFormatInfo.InvariantInfo.GetMonthName(month).ToLowerInvariant();
        var year = match.Groups["year"].Value + match.Groups["leadingYear"].Value;
        return year.Length == 0 ? [name, $"{day}"] : [name, $"{day}", year.Length == 2 ? "20" + year : year];

        int Number(string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
    }
}
