using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Todo.State.Snapshots;

namespace Todo.Data.Storage;

/// <summary>
/// SQL that writes one row of a table, on either engine. A write of many rows prepares it once, since EF Core's change
/// tracking costs several times the write itself. The columns come from EF Core's model.
/// </summary>
/// <param name="Sql">Its parameters are named by <see cref="ParameterName"/>.</param>
/// <param name="Columns">In the order of the parameters.</param>
internal sealed record BulkWrite(string Sql, IReadOnlyList<IProperty> Columns)
{
    public static BulkWrite Insert(IEntityType table)
    {
        var columns = table.GetProperties().ToList();
        var names = string.Join(", ", columns.Select(Quoted));
        var values = string.Join(", ", columns.Select((_, index) => ParameterName(index)));
        return new($"""INSERT INTO "{table.GetTableName()}" ({names}) VALUES ({values})""", columns);
    }

    /// <summary>Sets only the columns that differ in any of the rows, so a mass tick rewrites no notes.</summary>
    public static BulkWrite Update<T>(IEntityType table, IEnumerable<Change<T>> rows)
        where T : class
    {
        var unchanged = table.GetProperties().ToList();
        foreach (var (before, after) in rows)
            unchanged.RemoveAll(column => !Equals(ValueOf(column, before!), ValueOf(column, after!)));

        return Update(table, [.. table.GetProperties().Except(unchanged)]);
    }

    /// <summary>Sets one column.</summary>
    public static BulkWrite Update(IEntityType table, string column) => Update(table, [table.GetProperty(column)]);

    public static string ParameterName(int index) => $"${index + 1}";

    /// <summary>The value of one of a row's columns, as the engine's driver takes it.</summary>
    public static object ValueOf(IProperty column, object row)
    {
        var value = column.GetGetter().GetClrValue(row);
        return column.GetTypeMapping().Converter?.ConvertToProvider(value) ?? value ?? DBNull.Value;
    }

    private static BulkWrite Update(IEntityType table, List<IProperty> changed)
    {
        var key = table.FindPrimaryKey()!.Properties[0];
        var set = string.Join(", ", changed.Select(Equation));
        var where = Equation(key, changed.Count);
        return new($"""UPDATE "{table.GetTableName()}" SET {set} WHERE {where}""", [.. changed, key]);

        static string Equation(IProperty column, int index) => $"{Quoted(column)} = {ParameterName(index)}";
    }

    private static string Quoted(IProperty column) => $"\"{column.GetColumnName()}\"";
}
