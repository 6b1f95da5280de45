using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Todo.Data.Storage;

/// <summary>
/// SQL that adds or replaces one row of a table, on either engine. A write of many rows prepares it once, since
/// EF Core's change tracking costs several times the write itself. The columns come from EF Core's model.
/// </summary>
internal sealed class BulkWrite
{
    public BulkWrite(IEntityType table)
    {
        Columns = [.. table.GetProperties()];
        var key = table.FindPrimaryKey()!.Properties;
        var updates = Columns.Except(key).Select(column => $"{Quoted(column)} = excluded.{Quoted(column)}");
        Sql = $"""
            INSERT INTO "{table.GetTableName()}" ({string.Join(", ", Columns.Select(Quoted))})
            VALUES ({string.Join(", ", Columns.Select((_, index) => ParameterName(index)))})
            ON CONFLICT ({string.Join(", ", key.Select(Quoted))}) DO UPDATE SET {string.Join(", ", updates)}
            """;
    }

    public string Sql { get; }

    /// <summary>In the order of the parameters.</summary>
    public IReadOnlyList<IProperty> Columns { get; }

    public static string ParameterName(int index) => $"${index + 1}";

    /// <summary>The value of one of a row's columns, as the engine's driver takes it.</summary>
    public object ValueOf(object row, int index)
    {
        var column = Columns[index];
        var value = column.GetGetter().GetClrValue(row);
        return column.GetTypeMapping().Converter?.ConvertToProvider(value) ?? value ?? DBNull.Value;
    }

    private static string Quoted(IProperty column) => $"\"{column.GetColumnName()}\"";
}
