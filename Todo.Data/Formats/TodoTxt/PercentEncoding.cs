using System.Text;

namespace Todo.Data.Formats.TodoTxt;

/// <summary>todo.txt has no way to escape a character, so what it would misread is percent-encoded.</summary>
internal static class PercentEncoding
{
    public static string Encode(char character) => string.Concat(Encoding.UTF8.GetBytes([character]).Select(each => $"%{each:X2}"));

    /// <summary>Encodes what would end a word or a line, and the percent sign itself.</summary>
    public static string EncodeWord(string word) =>
        string.Concat(word.Select(each => char.IsWhiteSpace(each) || char.IsControl(each) || each == '%' ? Encode(each) : each.ToString()));

    public static string Decode(string word) => Uri.UnescapeDataString(word);

    /// <summary>Names with spaces are common, so those are decoded on any line. The rest only on one that says it is encoded.</summary>
    public static string DecodeName(string name, bool escaped) => escaped ? Decode(name) : name.Replace("%20", " ");
}
