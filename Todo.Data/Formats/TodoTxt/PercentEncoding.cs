using System.Text;

namespace Todo.Data.Formats.TodoTxt;

/// <summary>todo.txt has no way to escape a character, so what it would misread is percent-encoded.</summary>
internal static class PercentEncoding
{
    public static string Encode(char character) =>
        string.Concat(Encoding.UTF8.GetBytes([character]).Select(each => $"%{each:X2}"));

    /// <summary>Encodes what would end a word or a line, and the percent sign itself.</summary>
    public static string EncodeWord(string word) =>
        string.Concat(word.Select(each => NeedsEncoding(each) ? Encode(each) : each.ToString()));

    public static string Decode(string word) => Uri.UnescapeDataString(word);

    /// <summary>
    /// Decodes a project or context. Spaces are decoded on any line, since names with spaces are common. Other
    /// characters are decoded only on a line that is marked as encoded.
    /// </summary>
    public static string DecodeName(string name, bool escaped) => escaped ? Decode(name) : name.Replace("%20", " ");

    private static bool NeedsEncoding(char character) =>
        char.IsWhiteSpace(character) || char.IsControl(character) || character == '%';
}
