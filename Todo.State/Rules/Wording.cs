using System.Globalization;

namespace Todo.State.Rules;

/// <summary>Pieces of the messages that people read.</summary>
internal static class Wording
{
    public static string Quote(string text, int most = 60) => $"“{Shorten(text, most)}”";

    public static string Shorten(string text, int most) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)] + "…";

    public static string Number(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";
}
