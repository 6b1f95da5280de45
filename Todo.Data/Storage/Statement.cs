using System.Data;

namespace Todo.Data.Storage;

/// <summary>SQL that both engines take. It is compared by reference, which makes it a cheap key for what has been prepared.</summary>
internal sealed class Statement(string sql, params (string Name, DbType Type)[] parameters)
{
    public string Sql => sql;

    public (string Name, DbType Type)[] Parameters => parameters;
}
