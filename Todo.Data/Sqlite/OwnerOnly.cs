namespace Todo.Data.Sqlite;

/// <summary>Makes files and folders that only their owner can read. Existing ones keep their permissions.</summary>
internal static class OwnerOnly
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateDirectory(string path) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);

    /// <summary>An empty file. SQLite gives a database's side files the permissions of the database.</summary>
    public static void CreateFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = ReadWrite;
        File.Open(path, options).Dispose();
    }
}
