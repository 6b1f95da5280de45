namespace Todo.Data.Formats.Outlines;

internal static class Indentation
{
    /// <summary>The column at which a line's text begins. A tab counts as four.</summary>
    public static int Of(string line) => line.TakeWhile(char.IsWhiteSpace).Sum(space => space == '\t' ? 4 : 1);
}
