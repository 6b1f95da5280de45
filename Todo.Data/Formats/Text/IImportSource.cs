namespace Todo.Data.Formats.Text;

/// <summary>What todos are read from: a text file, or a sheet of a workbook.</summary>
internal interface IImportSource
{
    /// <summary>A hash of the content, by which a second import of it is known.</summary>
    string Fingerprint { get; }

    double ShareRead { get; }
}
