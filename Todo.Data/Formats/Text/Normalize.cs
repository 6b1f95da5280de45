using System.Text;

namespace Todo.Data.Formats.Text;

/// <summary>Evens out the ways in which programs and systems write the same text.</summary>
internal static class Normalize
{
    /// <summary>A title or a name: one line, without spaces around it.</summary>
    public static string Line(string text) => Lines(text).Replace('\n', ' ');

    /// <summary>Text of several lines: trimmed, with line feeds, plain spaces and composed accents.</summary>
    public static string Lines(string text)
    {
        var plain = text.Replace('\u00A0', ' ').Replace("\0", "").Trim().ReplaceLineEndings("\n");
        return InForm(plain, NormalizationForm.FormC);
    }

    /// <summary>
    /// A keyword or a column's name as it is compared: its letters and digits in lower case, without accents.
    /// </summary>
    public static string Word(string text)
    {
        text = InForm(text, NormalizationForm.FormKD);
        var word = text.Length <= 128 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character) || character == '%')
                word[length++] = char.ToLowerInvariant(character);
        }

        return word[..length].SequenceEqual(text) ? text : new(word[..length]);
    }

    /// <summary>A number or a date with its full-width digits and special spaces made plain.</summary>
    public static string Plain(string text) => InForm(text, NormalizationForm.FormKC).Trim();

    // Normalizing throws on U+FFFE, which a file may hold.
    private static string InForm(string text, NormalizationForm form) =>
        Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(form);
}
