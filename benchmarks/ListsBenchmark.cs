using System.Text;
using Todo.State.Store;

namespace Todo.Benchmarks;

/// <summary>15,000 todos that are due today, in 5,000 lists and in 50.</summary>
internal static class ListsBenchmark
{
    private const int Count = 15_000;

    public static async Task RunAsync()
    {
        await using var many = await StartAsync(5000);
        await using var few = await StartAsync(50);
        var loads = await Measure.InTurnsAsync(9, () => OpenAsync(many), () => OpenAsync(few));
        Report.Ratio("A tab opens Today, 15,000 todos in 5,000 lists", loads[0], "in 50", loads[1]);

        await using Tab wide = await Tab.OpenAsync(many, "today"), narrow = await Tab.OpenAsync(few, "today");
        var adds = await Measure.InTurnsAsync(60, () => AddAsync(wide), () => AddAsync(narrow));
        Report.Ratio("An add in Today, 15,000 todos in 5,000 lists", adds[0], "in 50", adds[1]);
    }

    private static async Task<Server> StartAsync(int lists)
    {
        var server = await Server.StartAsync(0);
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        var rows = Sample.Titles(Count).Select((title, row) => $"{title},{today:O},List {row % lists}\n");
        await server.ImportAsync(Encoding.UTF8.GetBytes("Title,Due,List\n" + string.Concat(rows)), Count);
        return server;
    }

    private static async Task<double> OpenAsync(Server server)
    {
        Tab? tab = null;
        var time = await Measure.TimeAsync(async () => tab = await Tab.OpenAsync(server, "today"));
        await tab!.DisposeAsync();
        return time;
    }

    private static Task<double> AddAsync(Tab tab) =>
        Measure.TimeAsync(() => tab.SendAsync(new AddTodosAsTyped([new(Guid.CreateVersion7(), "One more")], "today")));
}
