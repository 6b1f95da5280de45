namespace Todo.Benchmarks;

/// <summary>One person imports 100,000 todos, while another reads and ticks through the same server.</summary>
internal static class FairnessBenchmark
{
    private const int Count = 100_000, Rounds = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    public static async Task RunAsync()
    {
        await using var server = await Server.StartAsync(0);
        var (other, file) = (await server.AddAccountAsync("other"), ImportBenchmark.Csv(Count));
        var todo = (await server.SeedAsync(100, cookie: other))[0];
        var completed = false;

        // The first round warms up.
        List<Round> rounds = [];
        for (var round = 0; round <= Rounds; round++)
        {
            var importer = await server.AddAccountAsync($"importer{round}");
            var import = Measure.TimeAsync(() => server.ImportAsync(file, Count, importer));
            var read = SlowestAsync(import, () => server.CallAsync(HttpMethod.Get, "api/todos", cookie: other));
            var health = SlowestAsync(import, () => server.CallAsync(HttpMethod.Get, "health"));
            var tick = SlowestAsync(import, () =>
                server.CallAsync(HttpMethod.Patch, $"api/todos/{todo}", new { completed = completed ^= true }, other));
            rounds.Add(new(await import, await read, await health, await tick, await server.CountAsync("turn") / 1e3));
        }

        var (time, commitTime) = (Median(each => each.Import), Median(each => each.Commit));
        const string During = "during an import of 100,000";
        Report.Ratio($"Another's slowest read {During}", Median(each => each.Read), "the import", time, 1 / 8.0);
        Report.Ratio($"The slowest `/health` {During}", Median(each => each.Health), "the import", time);
        Report.Ratio($"Another's slowest tick {During}", Median(each => each.Tick), "its commit", commitTime, 1);

        double Median(Func<Round, double> figure) => rounds.Skip(1).Select(figure).Order().ElementAt(Rounds / 2);
    }

    private static async Task<double> SlowestAsync(Task import, Func<Task> call)
    {
        var slowest = 0.0;
        for (; !import.IsCompleted; await Task.Delay(Pause))
            slowest = Math.Max(slowest, await Measure.TimeAsync(call));
        return slowest;
    }

    private sealed record Round(double Import, double Read, double Health, double Tick, double Commit);
}
