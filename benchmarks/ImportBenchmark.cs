using System.Text;
using Microsoft.Data.Sqlite;
using Todo.Data.Formats;
using Todo.Data.Formats.Model;
using Todo.Data.Storage;
using Todo.State.Lists;

namespace Todo.Benchmarks;

/// <summary>From a file's bytes to the commit, each time into a new database.</summary>
internal static class ImportBenchmark
{
    public static async Task RunAsync()
    {
        var (small, large) = (Csv(10_000), Csv(100_000));
        var rows = await RowsOfAsync(large);
        var times = await Measure.InTurnsAsync(
            5, () => ImportAsync(small, 10_000), () => ImportAsync(large, 100_000), () => InsertAsync(rows));
        Report.Ratio("Importing a CSV of 100,000 todos", times[1], "10,000", times[0], 12);
        Report.Ratio("Importing a CSV of 100,000 todos", times[1], "a bare insert of the rows", times[2], 5);
    }

    public static byte[] Csv(int count) =>
        Encoding.UTF8.GetBytes("Title,Due,Priority,Tags,Done\n" + string.Concat(Sample.Titles(count).Select(Line)));

    private static string Line(string title, int row) =>
        $"{title},{new DateOnly(2031, 1, 1).AddDays(row % 365):O},{1 + (row % 3)},tag{row % 20},{row % 4 == 0}\n";

    private static Import Read(byte[] file) =>
        Importer.Read(new MemoryStream(file), new("todos.csv", "UTC", DateTimeOffset.UtcNow));

    private static async Task<double> ImportAsync(byte[] file, int count)
    {
        await using var storage = await Storage.OpenAsync();
        GC.Collect();
        return await Measure.TimeAsync(() => storage.SendAsync(Read(file).Command, count));
    }

    private static async Task<List<object[]>> RowsOfAsync(byte[] file)
    {
        await using var storage = await Storage.OpenAsync();
        var outcome = await storage.Hub.SendAsync(Access.FirstUser, Read(file).Command);
        var write = storage.InsertOfTodo();
        return [.. outcome.Changes.Todos.Select(change => ValuesOf(TodoRow.Of(change.Latest)))];

        object[] ValuesOf(TodoRow row) => [.. write.Columns.Select(column => BulkWrite.ValueOf(column, row))];
    }

    private static async Task<double> InsertAsync(List<object[]> rows)
    {
        await using var storage = await Storage.OpenAsync();
        await using var connection = storage.Connect();
        var write = storage.InsertOfTodo();
        await using var insert = new SqliteCommand(write.Sql, connection);
        for (var i = 0; i < write.Columns.Count; i++)
            insert.Parameters.Add(new(BulkWrite.ParameterName(i), null));
        GC.Collect();
        return await Measure.MeanAsync(1, () =>
        {
            using var transaction = insert.Transaction = connection.BeginTransaction();
            foreach (var row in rows)
            {
                for (var i = 0; i < row.Length; i++)
                    insert.Parameters[i].Value = row[i];
                insert.ExecuteNonQuery();
            }

            transaction.Commit();
        });
    }
}
