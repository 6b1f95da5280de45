using Microsoft.Data.Sqlite;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;

namespace Todo.Benchmarks;

/// <summary>A tick from the hub's queue to the disk and the shared snapshot, beside its statements alone.</summary>
internal static class CommitBenchmark
{
    private const int Count = 10_000;

    private static readonly Guid Page = Guid.NewGuid();

    public static async Task RunAsync()
    {
        await CompareAsync("A commit", withReceipt: false);
        await CompareAsync("A commit with a receipt", withReceipt: true);
    }

    private static async Task CompareAsync(string work, bool withReceipt)
    {
        await using var ours = await Storage.OpenAsync();
        await using var theirs = await Storage.OpenAsync();
        var add = new AddTodos([.. Sample.Titles(Count).Select(title => new NewTodo(Guid.CreateVersion7(), title))]);
        await ours.SendAsync(add, Count);
        await theirs.SendAsync(add, Count);

        // The bare commits copy the JSON of one real receipt, so that they write as many bytes.
        await theirs.SendAsync(Tick(add.Todos[^1].Id, withReceipt), 1);
        await using var connection = theirs.Connect();
        using var bare = new BareSql(connection);

        var (ourNext, bareNext) = (0, 0);
        var times = await Measure.InTurnsAsync(
            6000,
            () => Measure.TimeAsync(() => ours.SendAsync(Tick(add.Todos[ourNext++].Id, withReceipt), 1)),
            () => Measure.MeanAsync(1, () => bare.Tick(add.Todos[bareNext++].Id)));
        Report.Ratio(work, times[0], "bare Microsoft.Data.Sqlite", times[1], 3);
    }

    private static SetCompleted Tick(Guid id, bool withReceipt) =>
        new(id, true) { Origin = withReceipt ? new(Guid.NewGuid(), Page, SeenVersion: 0) : null };

    /// <summary>The writes of a tick as prepared statements; with a receipt if the database holds one.</summary>
    private sealed class BareSql(SqliteConnection connection) : IDisposable
    {
        private const string TickSql =
            "UPDATE Todos SET Completed = 1, CompletedAt = $1, ChangedAt = $1, Version = $2 WHERE Id = $3";

        private const string ReceiptSql = """
            INSERT INTO Receipts (UserId, Id, Number, PageId, CreatedAt, Version, Changes)
            VALUES ($1, $2, $3, $4, $5, $6, $7)
            """;

        private const string TrimSql =
            "UPDATE Receipts SET Changes = NULL WHERE UserId = $1 AND Number <= $2 AND Changes IS NOT NULL";

        private static readonly ReceiptLimits Limits = new();

        private readonly Dictionary<string, SqliteCommand> _prepared = [];
        private readonly object? _changes = KeptChanges(connection);
        private SqliteTransaction? _transaction;
        private long _receipts = 1;

        public void Tick(Guid id)
        {
            using var transaction = _transaction = connection.BeginTransaction();
            var version = (long)Command("SELECT Version FROM Head").ExecuteScalar()! + 1;
            var now = DateTime.UtcNow.Ticks;
            Measure.Require(Command(TickSql, now, version, id).ExecuteNonQuery() == 1, "a todo to change");
            Command("UPDATE Head SET Version = $1", version).ExecuteNonQuery();
            if (_changes is not null)
            {
                var user = Access.FirstUser;
                Command(ReceiptSql, user, Guid.NewGuid(), ++_receipts, Page, now, version, _changes).ExecuteNonQuery();
                if (_receipts % Limits.TrimEvery == 0)
                    Command(TrimSql, user, _receipts - Limits.KeptWithChanges).ExecuteNonQuery();
            }

            transaction.Commit();
        }

        public void Dispose()
        {
            foreach (var command in _prepared.Values)
                command.Dispose();
        }

        private static object? KeptChanges(SqliteConnection connection)
        {
            using var command = new SqliteCommand("SELECT Changes FROM Receipts", connection);
            return command.ExecuteScalar();
        }

        private SqliteCommand Command(string sql, params ReadOnlySpan<object> values)
        {
            if (!_prepared.TryGetValue(sql, out var command))
            {
                _prepared[sql] = command = new(sql, connection);
                for (var i = 0; i < values.Length; i++)
                    command.Parameters.Add(new($"${i + 1}", null));
            }

            for (var i = 0; i < values.Length; i++)
                command.Parameters[i].Value = values[i];
            command.Transaction = _transaction;
            return command;
        }
    }
}
