namespace Todo.Data.Formats.Model;

/// <summary>What keeps the memory and time of one import in bounds. A todo's own limits hold as well.</summary>
internal static class ImportLimits
{
    public const int Megabytes = 50;

    /// <summary>The size of an uploaded file, and of all that is read from a ZIP once unpacked.</summary>
    public const int Bytes = Megabytes * 1024 * 1024;

    public const int FilesInZip = 10_000;
    public const int Todos = 1_000_000;
    public const int Lists = 10_000;

    /// <summary>
    /// The size of a line, a cell or a JSON value: room for the longest notes with every character escaped.
    /// </summary>
    public const int ItemMegabytes = 2;

    public const int ItemBytes = ItemMegabytes * 1024 * 1024;

    /// <summary>Levels of JSON values, or of iCalendar components.</summary>
    public const int Nesting = 32;

    /// <summary>The properties of one iCalendar component.</summary>
    public const int Parts = 20_000;

    /// <summary>
    /// The characters that a file may put into notes because no field holds them. A column's name is repeated for every
    /// row, so a small file could pass this limit.
    /// </summary>
    public const int Kept = 100_000_000;

    /// <summary>A workbook's cells, each row counted up to its last cell that holds anything.</summary>
    public const int Cells = 10_000_000;

    /// <summary>The rows times the columns of a workbook's sheets, since blank cells take time to pass over.</summary>
    public const int SheetArea = 50_000_000;

    /// <summary>The repeats that must be moved past a round. Finding a rare rule's next date takes long.</summary>
    public const int SeriesMovedOn = 2_000;

    /// <summary>The warnings that are listed, and likewise the guessed dates.</summary>
    public const int Warnings = 100;

    public static string TooLarge =>
        $"An uploaded file can be at most {Megabytes} MB. On the server, “todo import FILE” takes a larger one.";
}
