using System.Data;
using System.Text.Json;
using Todo.State.Repeats;
using Todo.State.Todos;

namespace Todo.Data.Storage;

/// <summary>How a todo is written: the reverse of <see cref="TodoRow.ToTodo"/>.</summary>
internal static class TodoColumns
{
    public static readonly Column[] All =
    [
        new(nameof(TodoRow.Id), DbType.Guid, todo => todo.Id),
        new(nameof(TodoRow.ListId), DbType.Guid, todo => todo.ListId),
        new(nameof(TodoRow.ParentId), DbType.Guid, todo => todo.ParentId),
        new(nameof(TodoRow.Title), DbType.String, todo => todo.Title),
        new(nameof(TodoRow.Completed), DbType.Boolean, todo => todo.Completed),
        new(nameof(TodoRow.Order), DbType.Double, todo => todo.Order),
        new(nameof(TodoRow.Due), DbType.String, todo => todo.Due?.ToString()),
        new(nameof(TodoRow.DueZone), DbType.String, todo => todo.Due?.Zone),
        new(nameof(TodoRow.Repeat), DbType.String, todo => todo.Repeat?.Rule),
        new(nameof(TodoRow.RepeatStart), DbType.String, todo => todo.Repeat?.Start.ToString()),
        new(nameof(TodoRow.RepeatZone), DbType.String, todo => todo.Repeat?.Start.Zone),
        new(nameof(TodoRow.RepeatFromCompletion), DbType.Boolean, todo => todo.Repeat?.From == RepeatFrom.Completion),
        new(nameof(TodoRow.Round), DbType.Int32, todo => todo.Round),
        new(nameof(TodoRow.Priority), DbType.Int32, todo => todo.Priority),
        new(nameof(TodoRow.Tags), DbType.String, todo => todo.Tags.Count == 0 ? null : JsonSerializer.Serialize<IEnumerable<string>>(todo.Tags)),
        new(nameof(TodoRow.Notes), DbType.String, todo => todo.Notes),
        new(nameof(TodoRow.Uid), DbType.String, todo => todo.Uid),
        new(nameof(TodoRow.CreatedAt), DbType.Int64, todo => todo.CreatedAt.UtcTicks),
        new(nameof(TodoRow.ChangedAt), DbType.Int64, todo => todo.ChangedAt.UtcTicks),
        new(nameof(TodoRow.CompletedAt), DbType.Int64, todo => todo.CompletedAt?.UtcTicks),
        new(nameof(TodoRow.DeletedAt), DbType.Int64, todo => todo.DeletedAt?.UtcTicks),
        new(nameof(TodoRow.DeletedWithParent), DbType.Boolean, todo => todo.DeletedWithParent),
        new(nameof(TodoRow.Version), DbType.Int64, todo => todo.Version),
    ];

    public static readonly Write Insert = new(
        $"""INSERT INTO "Todos" ({string.Join(", ", All.Select(column => $"\"{column.Name}\""))}) VALUES ({string.Join(", ", All.Select(column => '@' + column.Name))})""", All);

    /// <summary>The columns whose values differ, as bits by their place in <see cref="All"/>.</summary>
    public static int Differing(TodoItem before, TodoItem after)
    {
        var bits = 0;
        for (var i = 0; i < All.Length; i++)
            bits |= Equals(All[i].Value(before), All[i].Value(after)) ? 0 : 1 << i;
        return bits;
    }

    /// <summary>An update of just some columns, so that a tick rewrites neither the notes nor the indexes that it leaves alone.</summary>
    public static Write Update(int bits)
    {
        Column[] set = [.. All.Where((_, i) => (bits & (1 << i)) != 0)];
        return new($"""UPDATE "Todos" SET {string.Join(", ", set.Select(column => $"\"{column.Name}\" = @{column.Name}"))} WHERE "Id" = @Id""", [All[0], .. set]);
    }

    internal sealed record Column(string Name, DbType Type, Func<TodoItem, object?> Value);

    internal sealed class Write(string sql, Column[] columns)
    {
        public Statement Statement { get; } = new(sql, [.. columns.Select(column => (column.Name, column.Type))]);

        public Column[] Columns => columns;
    }
}
