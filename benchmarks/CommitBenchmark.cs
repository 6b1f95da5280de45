using Microsoft.Data.Sqlite;
using Todo.State.Commands;

namespace Todo.Benchmarks;

/// <summary>A tick from the hub's queue to the disk and into the shared snapshot, beside its three statements alone.</summary>
internal static class CommitBenchmark
{
    private const int Count = 10_000;

    public static async Task RunAsync()
    {
        await using var ours = await Storage.OpenAsync();
        await using var bare = await Storage.OpenAsync();
        var add = new AddTodos([.. Sample.Titles(Count).Select(title => new NewTodo(Guid.CreateVersion7(), title))]);
        await ours.SendAsync(add, Count);
        await bare.SendAsync(add, Count);

        await using var connection = bare.Connect();
        await using var read = new SqliteCommand("SELECT Version FROM Head", connection);
        await using var tick = new SqliteCommand("UPDATE Todos SET Completed = 1, CompletedAt = @now, ChangedAt = @now, Version = @version WHERE Id = @id", connection);
        await using var raise = new SqliteCommand("UPDATE Head SET Version = @version", connection);
        tick.Parameters.AddRange(new SqliteParameter[] { new("@now", null), new("@version", null), new("@id", null) });
        raise.Parameters.Add(new("@version", null));

        var (ourNext, bareNext) = (0, 0);
        var times = await Measure.InTurnsAsync(
            6000,
            () => Measure.TimeAsync(() => ours.SendAsync(new SetCompleted(add.Todos[ourNext++].Id, true), 1)),
            () => Measure.MeanAsync(1, () =>
            {
                using var transaction = read.Transaction = tick.Transaction = raise.Transaction = connection.BeginTransaction();
                raise.Parameters[0].Value = tick.Parameters[1].Value = (long)read.ExecuteScalar()! + 1;
                (tick.Parameters[0].Value, tick.Parameters[2].Value) = (DateTime.UtcNow.Ticks, add.Todos[bareNext++].Id);
                Measure.Require(tick.ExecuteNonQuery() + raise.ExecuteNonQuery() == 2, "two rows to change");
                transaction.Commit();
            }));
        Report.Ratio("A commit", times[0], "bare Microsoft.Data.Sqlite", times[1], 2);
    }
}
