using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Dates;

/// <summary>
/// The months in English, German, French, Spanish, Italian, Portuguese and Dutch, the same on every machine.
/// </summary>
internal static class MonthNames
{
    private static readonly string[][] Names =
    [
        ["january", "januari", "janner", "janvier", "enero", "gennaio", "janeiro"],
        ["february", "februari", "fevrier", "febrero", "febbraio", "fevereiro"],
        ["march", "marzo", "mrz", "mars", "marco", "maart", "mrt"],
        ["april", "avril", "abril", "aprile"],
        ["mayo", "maio", "maggio", "mei"],
        ["june", "junio", "juin", "giugno", "junho"],
        ["july", "julio", "juillet", "luglio", "julho"],
        ["augustus", "aout", "agosto"],
        ["september", "septembre", "septiembre", "settembre", "setembro"],
        ["october", "oktober", "octobre", "octubre", "ottobre", "outubro"],
        ["november", "novembre", "noviembre", "novembro"],
        ["december", "dezember", "decembre", "diciembre", "dicembre", "dezembro"],
    ];

    /// <summary>The month, from 1, that a name or its first letters mean. Null unless exactly one month fits.</summary>
    public static int? Find(string name)
    {
        var word = Normalize.Word(name);
        var (first, last) = (Array.FindIndex(Names, Fits), Array.FindLastIndex(Names, Fits));
        return first >= 0 && first == last ? first + 1 : null;

        bool Fits(string[] names) => Array.Exists(names, each => each.StartsWith(word, StringComparison.Ordinal));
    }
}
