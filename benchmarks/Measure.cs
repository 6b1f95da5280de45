using System.Diagnostics;

namespace Todo.Benchmarks;

/// <summary>Times are in milliseconds.</summary>
internal static class Measure
{
    /// <summary>
    /// The median time of each piece of work. The pieces take turns, so that the machine's other load slows all alike.
    /// A piece reports its own time, and so can leave its set-up out. A third as many rounds go before, to warm up.
    /// </summary>
    public static async Task<double[]> InTurnsAsync(int rounds, params Func<Task<double>>[] works)
    {
        var times = Array.ConvertAll(works, _ => new List<double>());
        for (var round = -(rounds + 2) / 3; round < rounds; round++)
        {
            foreach (var (index, work) in works.Index())
            {
                var time = await work();
                if (round >= 0)
                    times[index].Add(time);
            }
        }

        return Array.ConvertAll(times, each => each.Order().ElementAt(each.Count / 2));
    }

    public static async Task<double> TimeAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>The mean of several runs, for work that is too short to time alone.</summary>
    public static Task<double> MeanAsync(int runs, Action work)
    {
        var started = Stopwatch.GetTimestamp();
        for (var run = 0; run < runs; run++)
            work();
        return Task.FromResult(Stopwatch.GetElapsedTime(started).TotalMilliseconds / runs);
    }

    /// <summary>A benchmark that did not do its work has no figure.</summary>
    public static void Require(bool holds, string what)
    {
        if (!holds)
            throw new InvalidOperationException($"The benchmark is wrong: expected {what}.");
    }
}
