using System.Security.Cryptography;
using System.Text;
using Todo.Data.Formats.Csv;
using Todo.Data.Formats.Text;

namespace Todo.Data.Formats.Workbooks;

/// <summary>A sheet's rows that hold anything, as text. A row's line is its number in the sheet.</summary>
internal sealed class Worksheet(string name, bool isHidden, List<CsvRow> rows) : IImportSource
{
    private int _line;

    public string Name => name;

    public bool IsHidden => isHidden;

    public List<CsvRow> Rows => rows;

    /// <summary>Of the cells, so that a workbook is still known once it has been saved again.</summary>
    public string Fingerprint => field ??= TextFile.FingerprintPrefix + Convert.ToHexStringLower(Hash(), 0, 10);

    public double ShareRead => (double)_line / rows[^1].Line;

    public IEnumerable<CsvRow> Below(CsvHeader header)
    {
        foreach (var row in rows.Where(row => row.Line > header.Line))
        {
            _line = row.Line;
            yield return row;
        }
    }

    private byte[] Hash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var text in rows.Select(row => string.Join('\0', row.Cells)).Prepend(name))
            hash.AppendData(Encoding.UTF8.GetBytes(text + '\u0001'));
        return hash.GetHashAndReset();
    }
}
