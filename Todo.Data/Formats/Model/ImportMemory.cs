using Todo.State.Rules;

namespace Todo.Data.Formats.Model;

/// <summary>
/// Refuses a file before it runs the process out of memory, which would fail other people's requests too. It goes by
/// the heap as it is, so what is loaded already and other imports that are under way count as well.
/// </summary>
internal static class ImportMemory
{
    /// <summary>What a todo that has been read still takes on its way to the database and into a view.</summary>
    public const int BytesToSaveTodo = 900;

    /// <summary>
    /// The heap is collected when it passes the first share of its limit, and is full if it then passes the second.
    /// The gap keeps a heap that is nearly full from being collected at every check.
    /// </summary>
    private const double ShareToCollect = 0.8, ShareThatIsFull = 0.7;

    private static long Limit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="bytesToCome">What the import will still take, beyond what it holds now.</param>
    /// <param name="line">The line that has been reached.</param>
    public static void Require(long bytesToCome, int? line)
    {
        var limit = Limit;
        if (GC.GetTotalMemory(forceFullCollection: false) + bytesToCome <= ShareToCollect * limit)
            return;
        GC.Collect();
        if (GC.GetTotalMemory(forceFullCollection: false) + bytesToCome > ShareThatIsFull * limit)
            throw Refusal(line);
    }

    public static ImportException Refusal(int? line) => new(
        $"The file is too large for this server's memory limit of {Wording.Number((int)(Limit >> 20))} MB. "
        + "Split the file, or give the server more memory.",
        line);
}
