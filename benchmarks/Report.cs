namespace Todo.Benchmarks;

/// <summary>Prints the rows of a Markdown table.</summary>
internal static class Report
{
    public static bool Missed { get; private set; }

    public static void Ratio(string work, double time, string beside, double otherTime, double? atMost = null) =>
        Row(
            work,
            Time(time),
            $"{beside}: {Time(otherTime)}",
            Factor(time / otherTime),
            atMost is { } most ? $"≤ {Factor(most)}" : "",
            !(time / otherTime > atMost));

    public static void Figure(string work, string figure, string target = "", bool met = true) =>
        Row(work, figure, "", "", target, met);

    public static string Time(double milliseconds) => milliseconds switch
    {
        < 0.1 => $"{1000 * milliseconds:0.0} µs",
        < 10 => $"{milliseconds:0.00} ms",
        < 1000 => $"{milliseconds:0} ms",
        _ => $"{milliseconds / 1000:0.00} s",
    };

    public static string Size(double bytes) => Math.Abs(bytes) < 1e6 ? $"{bytes / 1e3:0} KB" : $"{bytes / 1e6:0.0} MB";

    private static string Factor(double ratio) => ratio <= 0.2 ? $"1/{1 / ratio:0}" : $"{ratio:0.##}";

    private static void Row(string work, string figure, string beside, string ratio, string target, bool met)
    {
        Missed |= !met;
        Console.WriteLine($"| {work} | {figure} | {beside} | {ratio} | {target}{(met ? "" : " **missed**")} |");
    }
}
